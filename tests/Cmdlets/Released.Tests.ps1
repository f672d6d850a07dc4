# What earlier releases wrote opens whole, and is what the same input gives today.
BeforeDiscovery { $Releases = Get-ChildItem "$PSScriptRoot/../released" -Directory }

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'What release <_.Name> wrote' -ForEach $Releases {
    BeforeAll {
        Push-Location $_.FullName
        $WarningPreference = 'SilentlyContinue'
        $Today = Invoke-Chase ./input/bugs.exchange ./input/data
    }

    AfterAll { Pop-Location }

    It 'has the same graph in .<_>' -ForEach 'nt', 'nq', 'ttl', 'trig', 'jsonld', 'rdf', 'nq.gz' {
        $stored = Import-RdfGraph "./graph.$_" -WarningAction Stop
        $Today | Export-RdfGraph "$TestDrive/graph.$_"

        $stored.TripleCount, $stored.NullCount | Should -Be $Today.TripleCount, $Today.NullCount
        Compare-RdfGraph $stored "$TestDrive/graph.$_" | Should -BeNullOrEmpty
    }

    It 'spells nulls and blank nodes as today' {
        ($Today | Export-RdfGraph -Format NQuads).TrimEnd() -split "`n" | Sort-Object -CaseSensitive |
            Should -BeExactly (Get-Content ./graph.nq | Sort-Object -CaseSensitive)
    }

    It 'has a setting that gives the same graph' {
        Compare-RdfGraph ./graph.nq (Invoke-Chase ./setting.exchange ./input/data) | Should -BeNullOrEmpty
    }

    It 'has a shape map that holds under schema.<_>' -ForEach 'shex', 'json' {
        $report = Test-ShexGraph ./graph.ttl "./schema.$_" -ShapeMap ./graph.smap -AllowNull -Detailed

        $report.Passed | Should -BeTrue -Because "$report"
        $report.ConformantCount | Should -Be ($Today | Test-ShexGraph -AllowNull -Detailed).ConformantCount
    }
}
