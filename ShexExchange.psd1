@{
    RootModule           = 'module/bin/ShexExchange.Cmdlets.dll'
    ModuleVersion        = '0.1.0'
    GUID                 = '6b0f6c0e-5d0a-4f55-9a3b-7c1e2f8d4a96'
    Author               = 'The ShexExchange maintainers'
    Description          = 'Publishes relational data as RDF that meets a ShEx schema, and proves from the keys alone that no future data can break that schema.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('module/bin/ShexExchange.Format.ps1xml')
    FunctionsToExport    = @()
    VariablesToExport    = @()
    AliasesToExport      = @()
    CmdletsToExport      = @(
        'Assert-KeyCovered'
        'Assert-ShexGraph'
        'Compare-RdfGraph'
        'Export-ExchangeReport'
        'Export-ExchangeSetting'
        'Export-RdfGraph'
        'Export-RelationalInstance'
        'Export-ShexSchema'
        'Get-ChaseProgram'
        'Get-RdfTriple'
        'Get-RelationalSchema'
        'Get-ShexDependency'
        'Import-ExchangeSetting'
        'Import-RdfGraph'
        'Import-RelationalInstance'
        'Import-ShexSchema'
        'Invoke-Chase'
        'Invoke-RdfQuery'
        'Merge-RdfGraph'
        'New-ExchangeSetting'
        'Register-ShexExchangeAssertion'
        'Test-ExchangeCompleteness'
        'Test-ExchangeConsistency'
        'Test-ExchangeSolution'
        'Test-FullyTyped'
        'Test-KeyCovered'
        'Test-RelationalInstance'
        'Test-ShexGraph'
        'Test-WeaklyRecursive'
        'Trace-RdfTriple'
    )
    PrivateData          = @{
        PSData = @{
            Tags = @('RDF', 'ShEx', 'R2RML', 'SQL', 'Pester', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS')
        }
    }
}
