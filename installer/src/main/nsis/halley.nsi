; halley-setup.exe, for one user and with no elevation. Setup.java defines FILES, STEPS, SETTINGS, OUT, VERSION and perhaps SIGN.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Halley"
!define MENU "$SMPROGRAMS\Halley"

Name "Halley"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Halley"
InstallDirRegKey HKCU "${KEY}" "InstallLocation"
BrandingText "Halley ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey "ProductName" "Halley"
VIAddVersionKey "FileDescription" "Halley setup"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "LegalCopyright" ""

!ifdef SIGN
  !finalize '"${SIGN}" "%1"' = 0
  !uninstfinalize '"${SIGN}" "%1"' = 0
!endif

!define MUI_DIRECTORYPAGE_TEXT_TOP "Halley adds actuarial functions to Excel. It is installed for you alone, and needs no administrator."
!define MUI_FINISHPAGE_TEXT "Start Excel and type =HALLEY_VERSION(). The Halley menu is on the Add-ins tab."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; Runs a step of steps.c, leaving its status in $0 and its message in $1.
!macro Step name folder
  StrCpy $1 "Setup could not run from the temporary folder."
  StrCpy $2 "${folder}"
  System::Call 'steps::${name}(w r2, w r1r1) i .r0'
  ${If} $0 == "error"
    StrCpy $0 2
  ${EndIf}
!macroend

; A silent run has only the log to speak through.
!macro Log
  FileOpen $3 "$TEMP\halley-setup.log" w
  FileWriteUTF16LE /BOM $3 "$1$\r$\n"
  FileClose $3
!macroend

!macro Require name folder
  ${Do}
    !insertmacro Step ${name} "${folder}"
    ${IfThen} $0 = 0 ${|} ${Break} ${|}
    !insertmacro Log
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONSTOP "$1" /SD IDCANCEL IDRETRY`
      SetErrorLevel $0
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro Begin
  Delete "$TEMP\halley-setup.log"
  InitPluginsDir
  File "/oname=$PLUGINSDIR\steps.dll" "${STEPS}"
  System::Call 'kernel32::LoadLibraryW(w "$PLUGINSDIR\steps.dll") p .r9'
!macroend

!macro End
  System::Call 'kernel32::FreeLibrary(p r9)'
!macroend

Function .onInit
  !insertmacro Begin
  !insertmacro Require check_excel "$INSTDIR"
FunctionEnd

Section
  ReadRegStr $R0 HKCU "${KEY}" "InstallLocation"
  ${If} $R0 != ""
    !insertmacro Require check_idle "$R0"
  ${EndIf}
  !insertmacro Require check_idle "$INSTDIR"
  ClearErrors
  CreateDirectory "$INSTDIR"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ${If} ${Errors}
    StrCpy $1 "Setup cannot write to $INSTDIR. Choose a folder of your own. Nothing was changed."
    !insertmacro Log
    MessageBox MB_ICONSTOP "$1" /SD IDOK
    SetErrorLevel 2
    Abort
  ${EndIf}

  ; One user has one Halley, so an installation in another folder moves here.
  ${If} $R0 != ""
  ${AndIf} $R0 != $INSTDIR
    !insertmacro Require remove_entries "$R0"
    !insertmacro Step remove_files "$R0"
    Delete "$R0\uninstall.exe"
    CreateDirectory "$INSTDIR\extensions"
    CopyFiles /SILENT "$R0\extensions\*.jar" "$INSTDIR\extensions"
    RMDir "$R0\extensions"
    FindFirst $3 $4 "$R0\templates\*.*"
    ${DoWhile} $4 != ""
      ${IfNot} ${FileExists} "$INSTDIR\templates\$4"
      ${AndIfNot} ${FileExists} "$R0\templates\$4\*.*"
        CreateDirectory "$INSTDIR\templates"
        CopyFiles /SILENT "$R0\templates\$4" "$INSTDIR\templates"
      ${EndIf}
      FindNext $3 $4
    ${Loop}
    FindClose $3
    RMDir "$R0"
  ${EndIf}
  !insertmacro Step remove_files "$INSTDIR"

  SetOutPath "$APPDATA\Halley"
  SetOverwrite off
  File "${SETTINGS}"
  ; Our own workbooks have been removed, so one that has a template's name is the user's.
  SetOutPath "$INSTDIR\templates"
  File "${FILES}/templates/*"
  SetOverwrite on
  SetOutPath "$INSTDIR"
  File /r /x "*.xlsx" "${FILES}/*"
  CreateDirectory "$INSTDIR\extensions"

  WriteRegStr HKCU "${KEY}" "DisplayName" "Halley"
  WriteRegStr HKCU "${KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${KEY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${KEY}" "NoRepair" 1
  CreateDirectory "${MENU}"
  CreateShortcut "${MENU}\Halley help.lnk" "$INSTDIR\help\index.html"
  CreateShortcut "${MENU}\Halley settings.lnk" "$APPDATA\Halley\halley.ini"
  CreateShortcut "${MENU}\Halley doctor.lnk" "$INSTDIR\halley.exe" "doctor"
  CreateShortcut "${MENU}\Halley report.lnk" "$INSTDIR\halley.exe" 'doctor --report -o "$DESKTOP\halley-report.txt"'
  CreateShortcut "${MENU}\Halley templates.lnk" "$INSTDIR\templates"

  !insertmacro Require add_entries "$INSTDIR"
  !insertmacro Step check_java "$INSTDIR"
  ${If} $0 <> 0
    !insertmacro Log
    MessageBox MB_ICONEXCLAMATION "$1" /SD IDOK
  ${EndIf}
  !insertmacro End
SectionEnd

; The user's settings, extensions and workbooks stay.
Section "Uninstall"
  !insertmacro Begin
  !insertmacro Require check_idle "$INSTDIR"
  !insertmacro Require remove_entries "$INSTDIR"
  !insertmacro Step remove_files "$INSTDIR"
  !insertmacro End
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR\extensions"
  RMDir "$INSTDIR"
  Delete "${MENU}\Halley help.lnk"
  Delete "${MENU}\Halley settings.lnk"
  Delete "${MENU}\Halley doctor.lnk"
  Delete "${MENU}\Halley report.lnk"
  Delete "${MENU}\Halley templates.lnk"
  RMDir "${MENU}"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
