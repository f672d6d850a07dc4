BeforeDiscovery {
    . $PSScriptRoot/Support.ps1
}

BeforeAll {
    . $PSScriptRoot/Support.ps1
    $Bugs = Join-Path $Cases bugs
}

Describe 'R2RML' {
    It 'is written with a warning, and read back with shapes and keys' {
        Export-ExchangeSetting TestDrive:/bugs.ttl -Setting "$Bugs/bugs.exchange" -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings[0] | Should -BeLike '*no shapes*no nulls*'
        $setting = Import-ExchangeSetting TestDrive:/bugs.ttl -ShexSchema "$Bugs/bugs.shex" -ShapeFor @{ bug2iri = ':TBug' }
        Invoke-Chase $setting "$Bugs/data" -WarningAction Ignore | Compare-RdfGraph "$Bugs/expected.nt" | Should -BeNullOrEmpty
    }

    It 'takes several files for one mapping only with -Merge' {
        'A', 'B' | ForEach-Object {
            "@prefix rr: <http://www.w3.org/ns/r2rml#> . <#$_> rr:logicalTable [ rr:tableName '$_' ] ;
                rr:subjectMap [ rr:template 'http://e/{id}' ; rr:class <http://e/$_> ] ." | Set-Content TestDrive:/part$_.ttl
        }
        (Import-ExchangeSetting TestDrive:/part*.ttl).RuleCount | Should -Be 1, 1
        (Import-ExchangeSetting TestDrive:/part*.ttl -Merge).RuleCount | Should -Be 2
        (Get-ChildItem TestDrive:/part*.ttl | Import-ExchangeSetting -Merge).RuleCount | Should -Be 2
    }

    It 'is the only language that takes -ShapeFor' {
        Get-Failure InvalidSetting { Import-ExchangeSetting "$Bugs/bugs.exchange" -ShapeFor @{ a = 'b' } } | Should -BeLike '*AS or @*'
    }

    It 'gives the music shop the same graph' -Skip:(-not (Get-SuitePath chinook)) {
        $shop, $database = "$Root/examples/music-shop/music-shop.exchange", (Get-SuitePath chinook/Chinook_Sqlite.sqlite)
        Export-ExchangeSetting TestDrive:/shop.ttl -Setting $shop -WarningAction Ignore
        $graph = Invoke-Chase TestDrive:/shop.ttl $database
        $graph.TripleCount | Should -BeGreaterThan 50000
        Compare-RdfGraph (Invoke-Chase $shop $database) $graph | Select-Object -First 5 | Should -BeNullOrEmpty
    }
}

Describe 'The transit example' -Skip:(-not (Get-SuitePath gtfs)) {
    It 'finds that two stop times can get one IRI, and the export fails on the witness' {
        $finding, $verdict, $message = & "$Root/examples/transit/Test-Transit.ps1" (Get-SuitePath gtfs/gtfs-rdb.r2rml.ttl) (Get-SuitePath gtfs/postgresql.sql)
        $finding.Kind | Should -Be ConstructorCollision
        $finding.Rules[0].File | Should -BeLike '*gtfs-rdb.r2rml.ttl'
        $verdict | Should -BeLike '*NoSolution*'
        $message | Should -BeLike '*/stoptimes/*'
    }
}
