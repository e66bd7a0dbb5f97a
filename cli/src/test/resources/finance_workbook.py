"""Writes a workbook as a finance team has it, with a library other than POI."""

import datetime
import sys

from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

book = Workbook(iso_dates=True)
data = book.active
data.title = "Données Q3"
data.append(["policy", "fund", "floor"])
for row, fund in enumerate([80, 90, 120], start=2):
    data.append([f"P{row}", fund, "=_xll.FLOOR_PUT_BS(Policies[[#This Row],[fund]],strike,0,0,0)"])
    data.cell(row, 2).number_format = "#,##0.00"
data.add_table(Table(displayName="Policies", ref="A1:C4"))
data.conditional_formatting.add("B2:B4", CellIsRule(operator="lessThan", formula=["100"], font=Font(color="FF0000")))

report = book.create_sheet("Report")
report["A1"] = 100
report["A1"].comment = Comment("Agreed with the auditors", "Finance")
report["A1"].fill = PatternFill("solid", fgColor="FFFF00")
report["A2"] = "=SUM(Policies[floor])"
report["A3"] = "=SUM('Données Q3'!B2:B4)"
report["A4"] = datetime.date(2025, 9, 30)
report["A5"] = "=YEAR(A4)"
report["A6"] = "Policy wording"
report["A6"].hyperlink = "https://example.org/wording"
report.merge_cells("C1:D1")
rule = DataValidation(type="decimal", operator="between", formula1="0", formula2="1000")
rule.add("A1")
report.add_data_validation(rule)
chart = BarChart()
chart.add_data(Reference(data, min_col=3, min_row=1, max_row=4), titles_from_data=True)
report.add_chart(chart, "C3")

strike = DefinedName("strike", attr_text="Report!$A$1")
if hasattr(book.defined_names, "append"):
    book.defined_names.append(strike)
else:
    book.defined_names.add(strike)
book.save(sys.argv[1])
