BeforeAll {
    . $PSScriptRoot/Support.ps1
    $Bugs = Join-Path $Cases bugs
    $Chased = Invoke-Chase "$Bugs/bugs.exchange" "$Bugs/data" -WarningAction Ignore
}

Describe 'A prefix that the graph does not declare' {
    BeforeAll {
        $Named = Import-RdfGraph -Format NTriples -Text '<urn:x:1> <http://schema.org/name> "see:also" .
            <urn:x:1> <own:p> "1" .'
    }

    It 'gets a warning: -<Name> <Word>' -ForEach @(
        @{ Name = 'Predicate'; Word = 'schema:name' }
        @{ Name = 'Subject'; Word = 'ex:1' }
        @{ Name = 'Object'; Word = ':Person' }
        @{ Name = 'Object'; Word = '"1"^^ex:code' }
    ) {
        $filter = @{ $Name = $Word }
        $Named | Get-RdfTriple @filter -WarningVariable warnings -WarningAction SilentlyContinue | Should -BeNull
        $warnings | Should -BeLike "-$Name '$Word' matches nothing, since the prefix * is unknown. *whole IRI*"
    }

    It 'is not seen in an IRI or a text: -<Name> <Word>' -ForEach @(
        @{ Name = 'Predicate'; Word = 'rdf:type' }
        @{ Name = 'Predicate'; Word = 'own:other' }
        @{ Name = 'Subject'; Word = 'https://ex.org/1' }
        @{ Name = 'Object'; Word = 'mailto:a@ex.org' }
        @{ Name = 'Object'; Word = 'see:also' }
        @{ Name = 'Object'; Word = '12:30' }
    ) {
        $filter = @{ $Name = $Word }
        { $Named | Get-RdfTriple @filter -WarningAction Stop } | Should -Not -Throw
    }
}

Describe 'Import-RdfGraph and Export-RdfGraph' {
    It 'go through <_> and back' -ForEach 'g.nt', 'g.ttl', 'g.nq.gz', 'g.trig', 'g.jsonld', 'g.rdf.gz' {
        $Chased | Export-RdfGraph "TestDrive:/$_"
        $graph = Import-RdfGraph "TestDrive:/$_"
        $graph.TripleCount, $graph.NullCount | Should -Be 17, 1
        Compare-RdfGraph "$Bugs/expected.nt" $graph | Should -BeNullOrEmpty
    }

    It 'return text, and keep named graphs in it' {
        Import-RdfGraph -Text '<g> { <s> <p> 1 }' -BaseIri http://e/ | Export-RdfGraph | Should -BeExactly "<http://e/g> {`n<http://e/s> <http://e/p> 1 .`n}`n"
    }

    It 'ask for -Format where the name does not give it' {
        Get-Failure WriteFailed { $Chased | Export-RdfGraph TestDrive:/g.out } | Should -BeLike '*-Format*'
        $Chased | Export-RdfGraph TestDrive:/g.out -Format NTriples -Sort
        (Import-RdfGraph TestDrive:/g.out -Format NTriples).TripleCount | Should -Be 17
    }

    It 'save the typing, so that the saved graph validates as the chased one does' {
        $Chased | Export-RdfGraph TestDrive:/typed.ttl -ShapeMapPath TestDrive:/typed.smap
        (Test-ShexGraph TestDrive:/typed.ttl "$Bugs/bugs.shex" -ShapeMap TestDrive:/typed.smap -Detailed).ConformantCount | Should -Be 7
    }

    It 'leave the old graph where its shape map cannot be written' {
        Set-Content TestDrive:/old.ttl old
        Get-Failure WriteFailed { $Chased | Export-RdfGraph TestDrive:/old.ttl -ShapeMapPath TestDrive:/none/a.smap }
        Get-Failure WriteFailed { Export-RdfGraph TestDrive:/old.ttl -Graph "$Bugs/expected.nt" -ShapeMapPath TestDrive:/a.smap } | Should -BeLike '*Invoke-Chase*'
        Get-Content TestDrive:/old.ttl | Should -Be old
    }
}

Describe 'Get-RdfTriple' {
    It 'picks triples by prefixed name, bare IRI, text or term' {
        ($Chased | Get-RdfTriple -Predicate :email).Object.IsNull | Sort-Object | Should -Be $false, $false, $true
        $jose = ($Chased | Get-RdfTriple -Object Jose).Subject
        ($Chased | Get-RdfTriple -Subject $jose -Predicate http://example.org/ns#email).Object.Value | Should -Be j@ex.com
        $Chased | Get-RdfTriple -Subject http://example.org/nobody | Should -BeNullOrEmpty
    }
}

Describe 'Compare-RdfGraph' {
    It 'says which side has each triple' {
        $difference = Import-RdfGraph -Text '[] <a:p> 1, 3 .' | Compare-RdfGraph (Import-RdfGraph -Text '[] <a:p> 1, 2 .')
        $difference | ForEach-Object { $_.SideIndicator + $_.Object.Value } | Should -Be '<=2', '=>3'
    }

    It 'does not take an empty pipeline for an equal graph' {
        Get-Failure SourceFailed { @() | Compare-RdfGraph $Chased }
    }
}

Describe 'Invoke-RdfQuery -Certain' {
    It 'gives the emails that are known, and the users that have some email' {
        $Chased | Invoke-RdfQuery -Certain 'SELECT ?name ?email { ?user :name ?name ; :email ?email } ORDER BY ?name' |
            ForEach-Object { "$($_.name.Value) $($_.email.Value)" } | Should -Be 'Edith e@o.fr', 'Jose j@ex.com'
        Set-Content TestDrive:/some.rq 'SELECT ?name { ?user :name ?name ; :email [] } ORDER BY ?name'
        ($Chased | Invoke-RdfQuery TestDrive:/some.rq -Certain).name.Value | Should -Be Edith, Jose, Steve89
    }

    It 'refuses a graph that is not known to be universal' {
        $partial = Invoke-Chase "$Bugs/bugs.exchange" "$Bugs/data" -OnMissing Omit -WarningAction Ignore
        Get-Failure InvalidValue { $partial | Invoke-RdfQuery 'ASK {}' -Certain } | Should -BeLike '*left missing values out*'
        Get-Failure InvalidValue { "$Bugs/expected.nt" | Invoke-RdfQuery 'ASK {}' -Certain } | Should -BeLike '*saved graph*'
    }
}

Describe 'Merge-RdfGraph' {
    It 'takes graphs, lists, wildcards and the pipeline' {
        1, 2 | ForEach-Object { Set-Content "TestDrive:/part$_.nt" '_:b <urn:x:p> "1" .' }
        $merged = $Chased | Merge-RdfGraph TestDrive:/part*.nt $Chased, (Get-Item TestDrive:/part1.nt)
        $merged.TripleCount | Should -Be ($Chased.TripleCount + 1 + 3)
        $merged.NullCount | Should -Be 2
    }

    It 'fails when no graph comes' {
        { @() | Merge-RdfGraph } | Should -Throw '*nothing to merge*'
    }
}
