BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Installing over an earlier installation' {
    BeforeAll {
        $Install = "$Root/build/Install-Module.ps1"
        $Modules = "$TestDrive/modules"
        $Import = "Import-Module '$Modules/ShexExchange'"
        $Chase = "(Invoke-Chase '$Cases/bugs/bugs.exchange' '$Cases/bugs/data' -WarningAction Ignore).TripleCount"
        $null = & $Install -ModulePath $Modules
    }

    It 'leaves a shell that has it loaded with its own assemblies, until that shell has ended' {
        $run = Invoke-FreshProcess -NoImport "$Import
            & '$Install' -ModulePath '$Modules'
            Test-Path (Get-Command Invoke-Chase).DLL
            $Chase"

        $run.Output | Should -Match 'keeps it until that shell is closed.\s+True\s+17'
        Get-Item "$Modules/ShexExchange/*/module/bin*" | Should -HaveCount 2
        $null = & $Install -ModulePath $Modules
        Get-Item "$Modules/ShexExchange/*/module/bin*" | Should -HaveCount 1
    }

    It 'leaves one that works when it fails midway' {
        $obstacle = (Get-Item "$Modules/ShexExchange/*/README.md").FullName
        Remove-Item $obstacle
        $null = New-Item $obstacle -ItemType Directory

        { & $Install -ModulePath $Modules } | Should -Throw

        $run = Invoke-FreshProcess -NoImport "$Import; $Chase; (Get-Help Invoke-Chase).Synopsis"
        $run.Output | Should -Match '^17\s+Turns rows into'
        Get-ChildItem "$Modules/ShexExchange" -Force | Should -HaveCount 1
    }
}
