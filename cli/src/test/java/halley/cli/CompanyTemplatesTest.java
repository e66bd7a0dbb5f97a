package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The templates of whole companies, given other inputs than their samples. */
@Tag("slow")
class CompanyTemplatesTest {
  @TempDir private Path folder;

  @Test
  void theDfaTakesASecondLineAndALongerHorizon() throws IOException {
    Path triangles =
        Files.writeString(
            folder.resolve("paid.csv"),
            "motor;1;2;3\n"
                + "2011;60000;120000;150000\n"
                + "2012;66000;128000\n"
                + "2013;70000\n\n"
                + "fire;1;2;3\n"
                + "2011;20;29;30\n"
                + "2012;24;33\n"
                + "2013;22\n");
    String fire =
        "lines=fire business=other contracts=9000 frequency=0.03 claim_mu=11 claim_sigma=1"
            + " loading=0.5 tariff_increase=0 new_business=0 lapse=0 acquisition_cost=0.1"
            + " admin_cost=0.1 claims_cost=0.05 cession=0.4 triangle_unit=1000000 tail=1"
            + " reserve_load=0.05 xl_loading=0";
    Path file =
        Books.refreshed(
            folder,
            "non-life-dfa",
            ("paths=200 years=8 large_claims=2 "
                    + fire.replace("=", "_2=")
                    + " triangle="
                    + triangles)
                .split(" "));
    XSSFWorkbook book = Books.open(file);
    assertThat(Books.named(book, "check_balance_sheets")).isEqualTo("OK");
    assertThat(Books.named(book, "indicators")).contains(";8|").doesNotContain(";9|");
    assertThat(Books.named(book, "line_accounts")).contains(";fire|8|");
  }

  @Test
  void theAlmTakesAnotherFundAndTheRulesOf2027() throws IOException {
    Path policies =
        Files.writeString(
            folder.resolve("policies.csv"),
            "âge;ancienneté;nombre;PM euro;PM UC;plancher\n"
                + "71;1;100;6000;4000;11000,5\n"
                + "58;12;50;8000;0;0\n"
                + "80;7;10;0;20000;26000\n");
    Path assets =
        Files.writeString(
            folder.resolve("assets.csv"),
            "type,market_value,book_value,nominal,coupon,maturity\n"
                + "government,880000,900000,900000,0.025,6\n"
                + "equity,260000,230000,,,\n");
    Path file =
        Books.refreshed(
            folder,
            "life-alm",
            "policies=" + policies,
            "assets=" + assets,
            "own_funds=100000",
            "ppb=30000",
            "capitalisation_reserve=0",
            "surplus_funds=0",
            "counterparty=0",
            "edition=2027",
            "horizon=20",
            "paths=2048");
    XSSFWorkbook book = Books.open(file);
    assertThat(Books.named(book, "check_balance_sheets")).isEqualTo("OK");
    assertThat(Books.named(book, "total_assets")).isEqualTo("1740000");
    assertThat(Books.named(book, "regulation")).contains("cost_of_capital|0.0475");
  }
}
