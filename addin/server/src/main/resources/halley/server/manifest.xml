<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0" xsi:type="TaskPaneApp">
  <!-- Saved workbooks name the add-in by this id, so it never changes. -->
  <Id>ff7d5903-0a3f-4bf0-b8b5-bab817952f4a</Id>
  <Version>1.{{version}}</Version>
  <ProviderName>Halley</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Halley"/>
  <Description DefaultValue="Actuarial worksheet functions, calculated by your own Halley server."/>
  <IconUrl DefaultValue="{{url}}/icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="{{url}}/icon-64.png"/>
  <SupportUrl DefaultValue="{{url}}/help"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets>
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="{{url}}/pane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="pane" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <!-- With no namespace, the functions have the names of the XLL's. -->
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script><SourceLocation resid="script"/></Script>
            <Page><SourceLocation resid="pane"/></Page>
            <Metadata><SourceLocation resid="metadata"/></Metadata>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <FunctionFile resid="pane"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="Halley.Group">
                <Label resid="name"/>
                <Icon>
                  <bt:Image size="16" resid="icon16"/>
                  <bt:Image size="32" resid="icon32"/>
                  <bt:Image size="80" resid="icon80"/>
                </Icon>
                <Control xsi:type="Button" id="Halley.Pane">
                  <Label resid="name"/>
                  <Supertip>
                    <Title resid="name"/>
                    <Description resid="tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="icon16"/>
                    <bt:Image size="32" resid="icon32"/>
                    <bt:Image size="80" resid="icon80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="pane"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="icon16" DefaultValue="{{url}}/icon-16.png"/>
        <bt:Image id="icon32" DefaultValue="{{url}}/icon-32.png"/>
        <bt:Image id="icon80" DefaultValue="{{url}}/icon-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="pane" DefaultValue="{{url}}/pane.html"/>
        <bt:Url id="script" DefaultValue="{{url}}/functions.js?v={{version}}"/>
        <bt:Url id="metadata" DefaultValue="{{url}}/functions.json?v={{version}}"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="name" DefaultValue="Halley"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="tip" DefaultValue="Sign in, find a function, explain a cell or open a template."/>
      </bt:LongStrings>
    </Resources>
    <!-- Adding or removing this changes how Excel saves the formulas, and breaks saved workbooks. -->
    <EquivalentAddins>
      <EquivalentAddin>
        <FileName>halley.xll</FileName>
        <Type>XLL</Type>
      </EquivalentAddin>
    </EquivalentAddins>
  </VersionOverrides>
</OfficeApp>
