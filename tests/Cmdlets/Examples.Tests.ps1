BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The bug tracker' {
    It 'shows a passing check, the graph and a witness' {
        $output = & "$Root/examples/bug-tracker/demo.ps1" 3>$null | Out-String
        $output | Should -Match '(?s)\nTrue\s.*:descr "Boom!".*many-emails.exchange:18.*email1.*email2'
    }
}

Describe 'The music shop' {
    BeforeAll {
        $Shop = "$Root/examples/music-shop"
        $Chinook = Get-SuitePath chinook/Chinook_Sqlite.sqlite

        function Skip-WithoutChinook {
            if (-not $Chinook) { Skip-Absent 'the Chinook suite is absent' }
        }

        function Import-Changed([string] $Old, [string] $New) {
            $shapes = (Get-Content "$Shop/music-shop.shex" -Raw).Replace($Old, $New)
            Import-ExchangeSetting "$Shop/music-shop.exchange" -ShexSchema (Import-ShexSchema -Text $shapes)
        }
    }

    It 'is key-covered and complete' {
        "$Shop/music-shop.exchange" | Test-KeyCovered | Should -BeTrue
        "$Shop/music-shop.exchange" | Test-ExchangeCompleteness | Should -BeTrue
    }

    It 'has as many triples for each predicate as SQL counts values' {
        Skip-WithoutChinook
        $columns = @{
            name = 'Artist.Name Genre.Name MediaType.Name Playlist.Name Track.Name Employee.LastName Customer.LastName'
            type = 'Artist.1 Genre.1 MediaType.1 Playlist.1 Album.1 Track.1 Employee.1 Customer.1 Invoice.1 InvoiceLine.1'
            title = 'Album.Title'; artist = 'Album.ArtistId'; playlist = 'PlaylistTrack.1'; price = 'Track.UnitPrice InvoiceLine.UnitPrice'
            composer = 'Track.Composer'; album = 'Track.AlbumId'; mediaType = 'Track.MediaTypeId'; genre = 'Track.GenreId'
            milliseconds = 'Track.Milliseconds'; bytes = 'Track.Bytes'; email = 'Employee.Email Customer.Email'
            jobTitle = 'Employee.Title'; reportsTo = 'Employee.ReportsTo'; born = 'Employee.BirthDate'; hired = 'Employee.HireDate'
            company = 'Customer.Company'; phone = 'Customer.Phone'; supportRep = 'Customer.SupportRepId'; address = 'Customer.1'
            street = 'Customer.Address'; city = 'Customer.City'; postalCode = 'Customer.PostalCode'; country = 'Customer.Country'
            customer = 'Invoice.CustomerId'; issued = 'Invoice.InvoiceDate'; total = 'Invoice.Total'
            invoice = 'InvoiceLine.InvoiceId'; track = 'InvoiceLine.TrackId'; quantity = 'InvoiceLine.Quantity'
        }
        $sql = $columns.Keys | ForEach-Object { "SELECT '$_' AS p, $((-split $columns[$_]) -replace '(\w+)\.(\w+)', '(SELECT count($2) FROM $1)' -join ' + ') AS n" }
        $counts = Import-ExchangeSetting -Text "TABLE Counts (p, n INT) AS '''$($sql -join ' UNION ')''' IRI f(p) = 'urn:{p}' Counts(p, n) => { f(p) <urn:n> n }" |
            Invoke-Chase $Chinook | Get-RdfTriple | ForEach-Object { "$($_.Subject.Value.Substring(4)) $($_.Object.Value)" }

        $graph = Invoke-Chase "$Shop/music-shop.exchange" $Chinook
        $actual = ($graph | Get-RdfTriple).Predicate.Value -replace '.*#' | Group-Object -NoElement -CaseSensitive | ForEach-Object { "$($_.Name) $($_.Count)" }

        $actual | Sort-Object | Should -Be ($counts | Sort-Object)
        $graph.NullCount | Should -Be 0
        $graph | Test-ShexGraph | Should -BeTrue
    }

    It 'is one graph in Turtle and N-Triples, as rapper reads them' {
        Skip-WithoutChinook
        if (-not (Get-Command rapper -ErrorAction Ignore)) { Skip-Absent 'rapper is not installed' }
        $read = foreach ($syntax in @{ turtle = 'ttl'; ntriples = 'nt' }.GetEnumerator()) {
            $summary = & "$Shop/Export-MusicShop.ps1" $Chinook "$TestDrive/shop.$($syntax.Value)"
            , [Collections.Generic.HashSet[string]] [string[]] (rapper --quiet --input $syntax.Key --output ntriples $summary.Path)
        }

        $read[0].Count | Should -Be $summary.TripleCount
        $read[0].SetEquals($read[1]) | Should -BeTrue
    }

    It 'invents 977 composers if one is required, and says so' {
        Skip-WithoutChinook
        $graph = Import-Changed ':composer     xsd:string ?' ':composer xsd:string' | Invoke-Chase $Chinook -WarningVariable warnings 3>$null
        $graph.NullCount | Should -Be 977
        "$warnings" | Should -BeLike '977 required values are missing*:composer for 977 :Track.'
    }

    It 'fails on its witness and on the real data if a track may be in one playlist' {
        $setting = Import-Changed '@:Playlist *' '@:Playlist ?'
        $report = $setting | Test-KeyCovered -Detailed
        $report.Passed | Should -BeFalse
        $null = Get-Failure NoSolution { $setting | Invoke-Chase ($report.Findings | Where-Object Severity -EQ Error).Witness }
        Skip-WithoutChinook
        (Get-Failure NoSolution { $setting | Invoke-Chase $Chinook }).Exception.Message | Should -BeLike '*3,503 conflicts*'
    }
}
