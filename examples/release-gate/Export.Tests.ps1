#Requires -Version 7.6
#Requires -Modules @{ ModuleName = 'Pester'; ModuleVersion = '5.7.1' }

# The release gate. It needs no database: the schema comes from the migration scripts.
BeforeAll {
    Register-ShexExchangeAssertion

    # A statement whose effect cannot be worked out gives a warning. In a gate, someone should look at it.
    $schema = Get-RelationalSchema "$PSScriptRoot/migrations" -WarningAction Stop
    $setting = "$PSScriptRoot/export.exchange"
}

Describe 'After the migrations, the export' {
    It 'cannot break the partner''s schema' {
        $setting | Should -BeKeyCovered -RelationalSchema $schema
    }

    It 'never has to invent a value' {
        $report = Test-ExchangeCompleteness $setting -RelationalSchema $schema -Detailed
        $report.Passed | Should -BeTrue -Because "$report"
    }
}
