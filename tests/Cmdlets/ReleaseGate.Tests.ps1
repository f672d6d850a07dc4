BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The release gate' {
    BeforeAll {
        Copy-Item "$Root/examples/release-gate" $TestDrive -Recurse
        $result = Invoke-FreshProcess @"
Import-Module '$(Get-PesterPath 5.7.1)'
Set-Location '$TestDrive/release-gate'
./Invoke-Gate.ps1 -ResultPath before.xml
"Exit code `$LASTEXITCODE"
Copy-Item ./proposed/* ./migrations
./Invoke-Gate.ps1
exit `$LASTEXITCODE
"@
        $before, $exitCode, $after = $result.Output -split 'Exit code (\d+)'
    }

    It 'passes on its migrations' {
        $exitCode | Should -Be 0 -Because $before
        $results = ([xml] (Get-Content TestDrive:/release-gate/before.xml -Raw)).testsuites
        $results.tests, $results.failures | Should -Be 2, 0
    }

    It 'says which Pester it needs, where there is only the one that comes with Windows' {
        $old = New-Item "$TestDrive/old/Pester/3.4.0" -ItemType Directory
        Set-Content "$old/Pester.psm1" 'function Invoke-Pester { }'
        New-ModuleManifest "$old/Pester.psd1" -ModuleVersion 3.4.0 -RootModule Pester.psm1

        $run = Invoke-FreshProcess "`$env:PSModulePath = '$TestDrive/old'
            try { Register-ShexExchangeAssertion } catch { `$_.Exception.Message }
            try { & '$TestDrive/release-gate/Invoke-Gate.ps1' } catch { `$_.Exception.Message }"

        $run.Output | Should -Match '(?s)Pester 5 or later is needed.*#requires.*Pester'
    }

    It 'fails once a migration widens a key, and shows the key and the rows' {
        $result.ExitCode | Should -Be 1
        $after | Should -Match 'may have one :email, but this rule can give it two'
        $after | Should -Match '(?s)Email +uid +email.*1 +email1.*1 +email2'
        $after | Should -Match 'PRIMARY KEY \(uid\)'
    }
}
