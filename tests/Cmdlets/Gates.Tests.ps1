BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Register-ShexExchangeAssertion
    $WarningPreference = 'SilentlyContinue'
    $forgotten = Import-ExchangeSetting -Text @'
PREFIX : <urn:> TABLE T (a) SHAPES { :S { :p LITERAL } } IRI f(a) = "urn:{a}" T(a) => { f(a) :p a }
'@
}

Describe 'A gate where no node has a shape' {
    It 'fails, while the check of the paper passes' {
        Test-KeyCovered $forgotten | Should -BeTrue
        (Get-Failure AssertionFailed { Assert-KeyCovered $forgotten }).Exception.Message | Should -BeLike '*nothing was checked*AS or @*'
        { $forgotten | Should -BeKeyCovered } | Should -Throw '*nothing was checked*'
        { $forgotten | Should -Not -BeKeyCovered } | Should -Throw '*nothing was checked*'
    }

    It 'fails for a graph with triples, but not for its saved typing' {
        $graph = Invoke-Chase $forgotten @{ T = @(@{ a = 1 }) }
        (Get-Failure AssertionFailed { $graph | Assert-ShexGraph $forgotten.ShexSchema }).Exception.Message | Should -BeLike '*nothing was checked*'
        $graph | Test-ShexGraph | Should -BeFalse
        $graph | Export-RdfGraph TestDrive:/graph.nt -ShapeMapPath TestDrive:/graph.smap
        Test-ShexGraph TestDrive:/graph.nt $forgotten -ShapeMap TestDrive:/graph.smap | Should -BeTrue
    }
}

Describe 'A query whose key is assumed' {
    It 'is a warning without -Detailed too' {
        Set-Content TestDrive:/schema.sql 'CREATE TABLE Email (id int NOT NULL, name text, PRIMARY KEY (id, name));'
        $setting = Import-ExchangeSetting -Text @'
PREFIX : <urn:> SHAPES { :S { :p LITERAL ? } } IRI f(a) = "urn:{a}" AS :S Q(a, b) => { f(a) :p b }
TABLE Q (id INT PRIMARY KEY, name) AS "SELECT id, name FROM Email UNION SELECT id, name FROM Email"
'@
        Test-KeyCovered $setting -RelationalSchema TestDrive:/schema.sql -WarningVariable warnings | Should -BeTrue
        "$warnings" | Should -BeLike '*PRIMARY KEY (id) is assumed*'
    }
}

Describe 'SARIF for a setting that has no file' {
    It 'gives each result a location' {
        $results = ($forgotten | Export-ExchangeReport -Format Sarif | ConvertFrom-Json).runs.results
        $results.Count | Should -BeGreaterThan 1
        foreach ($place in $results | ForEach-Object { , $_.locations }) {
            $place.physicalLocation.artifactLocation.uri, $place.physicalLocation.region.startLine | Should -Be 'given-text', 1
        }
    }
}

Describe 'The help of <_>' -ForEach @(
    'Test-KeyCovered', 'Test-ExchangeConsistency', 'Test-ExchangeCompleteness', 'Test-FullyTyped', 'Test-WeaklyRecursive'
    'Test-ShexGraph', 'Test-ExchangeSolution', 'Test-RelationalInstance'
) {
    It 'warns that a report and a list are always true, and shows the right form' {
        "$((Get-Help $_).description.Text)" | Should -BeLike '*PowerShell takes*for true*.Passed*'
    }
}
