BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Bugs = "$Root/tests/programs/bugs.exchange"
}

Describe 'Get-ChaseProgram' {
    It 'prints the steps that the manual shows' {
        $manual = Get-Content -LiteralPath "$Root/docs/program.md" -Raw
        $steps = [regex]::Match($manual, '(?s)```text\n(.*?)\n```').Groups[1].Value -split "`n`n"

        $steps.Count | Should -Be 2
        $steps | ForEach-Object { (Get-ChaseProgram $Bugs) -split "`n`n" | Should -Contain $_ }
    }

    It 'leaves out what the keys prove' {
        $check = '*require that each :TUser has at most one :email*'
        Get-ChaseProgram $Bugs | Should -Not -BeLike $check
        $keyless = (Get-Content -LiteralPath $Bugs -Raw).Replace('INT PRIMARY KEY, email', 'INT, email')
        Import-ExchangeSetting -Text $keyless | Get-ChaseProgram | Should -BeLike $check
    }

    It 'follows -OnMissing and -ShareNull' {
        Get-ChaseProgram $Bugs -OnMissing Error | Should -BeLike '*require that no node lacks a required value*'
        Get-ChaseProgram $Bugs -OnMissing Omit | Should -Not -BeLike '*null_label*'
        Get-ChaseProgram $Bugs -ShareNull | Should -BeLike '*define shared_TUser*'
    }

    It 'gives one string for each piped setting' {
        $programs = Get-ChildItem "$Root/examples/bug-tracker/*.exchange" | Get-ChaseProgram
        $programs.Count | Should -Be 2
        $programs | Should -BeOfType string
    }

    It 'keeps a hostile name on its line' {
        $setting = Import-ExchangeSetting -Text "TABLE T (a TEXT) T(a), a = `"x\n\u001b[2J`" => { <urn:s> <urn:p> a }"
        $program = Get-ChaseProgram $setting
        $program | Should -Match ([regex]::Escape("a = 'x\n\u001B[2J'"))
        $program | Should -Not -Match "`e"
    }

    It 'fails on a setting that cannot be read' {
        Get-Failure SourceFailed { Get-ChaseProgram "$TestDrive/absent.exchange" }
    }

    It 'loads no engine' {
        $adapters = "[AppDomain]::CurrentDomain.GetAssemblies().Where({ `$_.FullName -like 'ShexExchange.Adapters*' }).Count"
        $result = Invoke-FreshProcess @"
`$null = Get-ChaseProgram '$Bugs'; $adapters
`$null = Invoke-Chase '$Bugs' '$Root/examples/bug-tracker/data' -WarningAction Ignore; $adapters
"@
        -split $result.Output | Should -Be '0', '1'
    }
}
