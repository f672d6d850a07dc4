BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Bugs = "$Cases/bugs/bugs.exchange"
    $Data = "$Cases/bugs/data"
    $WarningPreference = 'SilentlyContinue'

    function Assert-Figure2([Parameter(ValueFromPipeline)] $Graph) {
        $Graph | Compare-RdfGraph "$Cases/bugs/expected.nt" | Should -BeNullOrEmpty
        $Graph.TripleCount, $Graph.NullCount, $Graph.IsUniversal | Should -Be 17, 1, $true
    }

    function New-Table([string] $Name) {
        $table = [Data.DataTable]::new($Name)
        $rows = Import-Csv "$Data/$Name.csv"
        $rows[0].psobject.Properties.Name | ForEach-Object { $null = $table.Columns.Add($_, ($_ -like '*id' ? [int] : [string])) }
        $rows | ForEach-Object { $null = $table.Rows.Add(@($_.psobject.Properties.Value)) }
        , $table
    }
}

Describe 'Invoke-Chase gives Figure 2 of the paper' {
    It 'from a folder of CSV files' { Invoke-Chase $Bugs $Data | Assert-Figure2 }
    It 'from piped DataRows' { 'Bug', 'User', 'Email', 'Rel', 'People' | ForEach-Object { (New-Table $_).Rows } | Invoke-Chase $Bugs | Assert-Figure2 }
    It 'from piped objects' { Get-ChildItem $Data | Import-Csv | Invoke-Chase $Bugs | Assert-Figure2 }
    It 'from one piped table beside a folder' { (New-Table Bug).Rows | Invoke-Chase -Setting $Bugs -Table Bug -Instance $Data | Assert-Figure2 }
    It 'from a piped instance' { Import-RelationalInstance $Data | Invoke-Chase $Bugs | Assert-Figure2 }
    It 'from a piped setting' { Import-ExchangeSetting $Bugs | Invoke-Chase $Data | Assert-Figure2 }
    It 'from a piped file' { Get-Item $Bugs | Invoke-Chase -Instance $Data | Assert-Figure2 }
    It 'where a user may have many emails, but none has' { Invoke-Chase "$Cases/bugs/many-emails.exchange" $Data | Assert-Figure2 }

    It 'in the file <_>' -ForEach 'g.nt', 'g [1].ttl', 'g.nq.gz', 'g.trig', 'g.jsonld', 'g.rdf' {
        $summary = Invoke-Chase $Bugs $Data -OutFile "TestDrive:/$_" -Sort:($_ -like '*q*')
        $summary.TripleCount, $summary.NullCount, $summary.IsUniversal | Should -Be 17, 1, $true
        Import-RdfGraph -LiteralPath $summary.Path | Compare-RdfGraph "$Cases/bugs/expected.nt" | Should -BeNullOrEmpty
    }
}

Describe 'Invoke-Chase on the other cases' {
    It 'warns once of what it invents' {
        $graph = Invoke-Chase $Bugs $Data -WarningVariable warnings
        "$warnings" | Should -BeLike '1 required value is missing*:email for 1 :TUser.'
        $graph.Missing[0].Shape, $graph.Missing[0].Predicate, $graph.Missing[0].Count | Should -Be ':TUser', ':email', 1
    }

    It 'finds no solution for <Setting>' -ForEach @(
        @{ Setting = 'hyphen/hyphen'; Node = 'http://example.org/seat/east-1-2' }
        @{ Setting = 'chain/linked'; Node = 'http://example.org/node/2' }
    ) {
        (Get-Failure NoSolution { Invoke-Chase "$Cases/$Setting.exchange" "$Cases/$(Split-Path $Setting)/data" }).TargetObject.Node.Value | Should -Be $Node
    }

    It 'finds no solution once a user has two addresses' {
        $emails = @{ uid = 1; email = 'a' }, @{ uid = 1; email = 'b' }
        $conflict = (Get-Failure NoSolution { $emails | Invoke-Chase "$Cases/bugs/many-emails.exchange" $Data -Table Email }).TargetObject
        $conflict.Values.Value | Should -Be 'a', 'b'
        $conflict.Rules.Line | Should -Be 18
    }

    It 'gives three triples for chain/direct' { (Invoke-Chase "$Cases/chain/direct.exchange" "$Cases/chain/data").TripleCount | Should -Be 3 }

    It 'gives two-shapes a finite solution that is not universal' {
        $graph = Invoke-Chase "$Cases/two-shapes/two-shapes.exchange" "$Cases/two-shapes/data"
        $graph.TripleCount, $graph.IsUniversal, ($graph | Test-ShexGraph) | Should -Be 2, $false, $true
    }

    It 'meets two shapes that each want a value of their own under EXTRA' {
        $setting = Import-ExchangeSetting -Text 'BASE <urn:> TABLE T (a) SHAPES { <urn:S> EXTRA a { a xsd:string } <urn:T> EXTRA a { a xsd:date } } T(a) => { IRI(a)@<urn:S> . IRI(a)@<urn:T> }'
        $graph = Invoke-Chase $setting @{ T = @{ a = 1 } }
        $graph.NullCount, ($graph | Test-ShexGraph -AllowNull) | Should -Be 2, $true
    }

    It 'numbers the rows of each table of a DataSet from one' {
        $tables = [Data.DataSet]::new()
        'Bug', 'User', 'Email', 'Rel', 'People' | ForEach-Object { $tables.Tables.Add((New-Table $_)) }
        $tables.Tables['User'].Rows[1].uid = 1
        (Get-Failure KeyViolation { Invoke-Chase $Bugs $tables }).TargetObject.Rows | Should -Be 'User row 1', 'User row 2'
    }

    It 'leaves the old file where a warning is made an error' {
        Set-Content TestDrive:/kept.nt 'old'
        { Invoke-Chase $Bugs $Data -OutFile TestDrive:/kept.nt -WarningAction Stop 3>$null } | Should -Throw '*required value is missing*'
        Get-Content TestDrive:/kept.nt | Should -Be 'old'
    }

    It 'applies its reading options to an instance that was imported with none' {
        Set-Content TestDrive:/T.csv 'v', '1.234'
        $setting = Import-ExchangeSetting -Text 'TABLE T (v DECIMAL) T(v) => { <urn:s> <urn:p> v }'
        $graphs = @(
            Import-RelationalInstance TestDrive:/T.csv | Invoke-Chase $setting -Culture de-DE
            Invoke-Chase $setting (Import-RelationalInstance TestDrive:/T.csv) -Culture de-DE
            Invoke-Chase $setting (Import-RelationalInstance TestDrive:/T.csv -Culture en-US) -Culture de-DE
        )
        ($graphs | Get-RdfTriple).Object.Value | Should -Be '1234', '1234', '1.234'
    }

    It 'does not take an unset variable for an empty table' {
        $null = Get-Failure MissingTable { Invoke-Chase $Bugs @{ Bug = @(); User = @(); Rel = @(); People = @(); Email = $null } }
    }

    It 'says how to give data files that were piped in' {
        (Get-Failure SyntaxError { Get-ChildItem $Data | Invoke-Chase $Bugs }).Exception.Message | Should -BeLike '*Give data files as -Instance*'
        (Get-Failure SyntaxError { Get-ChildItem $Data | Invoke-Chase $Data }).Exception.Message | Should -Not -BeLike '*-Instance*'
    }

    It 'writes nothing under -WhatIf' {
        Invoke-Chase $Bugs $Data -OutFile TestDrive:/unwritten.nt -WhatIf
        'TestDrive:/unwritten.nt' | Should -Not -Exist
    }

    It 'sorts as Export-RdfGraph does' {
        $null = Invoke-Chase $Bugs $Data -OutFile TestDrive:/sorted.nt -Sort
        Get-Content TestDrive:/sorted.nt -Raw | Should -BeExactly (Invoke-Chase $Bugs $Data | Export-RdfGraph -Format NTriples -Sort)
    }

    It 'refuses a graph that will not fit, and writes it to a file within the same limit' {
        $setting = Import-ExchangeSetting -Text 'TABLE T (n INT PRIMARY KEY) IRI f(x, y) = "urn:{x}/{y}" T(a), T(b) => { f(a, b) a f(b, a) }'
        $rows = @{ T = 1..1000 | ForEach-Object { @{ n = $_ } } }
        (Get-Failure LimitExceeded { Invoke-Chase $setting $rows -MemoryLimit 32MB }).Exception.Message | Should -BeLike '*-OutFile*'
        $scratch = New-Item -ItemType Directory TestDrive:/scratch
        (Invoke-Chase $setting $rows -MemoryLimit 32MB -TempPath $scratch -OutFile TestDrive:/large.nt -Sort).TripleCount | Should -Be 1000000
        Get-ChildItem $scratch -Force | Should -BeNullOrEmpty
    }
}

Describe 'An error that a script does not catch' {
    It 'ends it with <Id>, and leaves the old file' -ForEach @(
        @{ Id = 'SyntaxError'; File = 'bugs.exchange'; Old = 'Rel(b1, b2) '; New = 'Rel(b1 b2) '; Message = "*bugs.exchange:16:8  Expected ',' or ')'*" }
        @{ Id = 'InvalidSetting'; File = 'bugs.exchange'; Old = 'People(uid, iri)'; New = 'People(uid, uri)'; Message = '*People has no column*Did you mean*' }
        @{ Id = 'MissingColumn'; File = 'data/Bug.csv'; Old = 'descr'; New = 'desc'; Message = '*Bug.csv has no column*' }
        @{ Id = 'MissingTable'; File = 'bugs.exchange'; Old = 'Email'; New = 'Mail'; Message = '*No source has table Mail*' }
        @{ Id = 'KeyViolation'; File = 'data/User.csv'; Old = '2,Edith'; New = '1,Edith'; Message = "*`n  User has PRIMARY KEY (uid)*User.csv:2 and User.csv:3*" }
        @{ Id = 'NoSolution'; File = 'bugs.shex'; Old = '@:TBug *'; New = '@:TBug ?'; Message = "*may have one :related*`n    <http://example.org/bug/3> from Rel.csv:2*" }
    ) {
        $folder = "$TestDrive/$Id"
        Copy-Item "$Cases/bugs" $folder -Recurse
        Set-Content "$folder/$File" (Get-Content "$folder/$File" -Raw).Replace($Old, $New)
        Set-Content "$folder/out.nt" 'old'
        $command = "Invoke-Chase '$folder/bugs.exchange' '$folder/data' -OutFile '$folder/out.nt' -ErrorAction Continue"

        $null = Get-Failure $Id ([scriptblock]::Create($command))
        $run = Invoke-FreshProcess "$command; 'went on'"

        $run.ExitCode | Should -Be 1
        $run.Output.ReplaceLineEndings("`n") -replace '\n.*?\| (\e\[[\d;]*m)*', ' ' | Should -BeLike $Message
        $run.Output | Should -Not -Match '(?m)^went on'
        Get-Content "$folder/out.nt" | Should -Be 'old'
        Get-ChildItem $folder -Force -Filter *.tmp | Should -BeNullOrEmpty
    }
}

Describe 'A gate' {
    It 'warns where there is no shape to check' {
        Import-ExchangeSetting -Text 'TABLE T (a) T(a) => { <urn:s> <urn:p> a }' | Assert-KeyCovered -WarningVariable warnings
        "$warnings" | Should -BeLike '*nothing to check*'
    }
}

Describe 'A gate fails closed' {
    It 'on <Command>' -ForEach @(
        @{ Id = 'AssertionFailed'; Command = 'Get-Item ./many-emails.exchange | Assert-KeyCovered' }
        @{ Id = 'AssertionFailed'; Command = 'Get-ChildItem *.exchange | Assert-KeyCovered' }
        @{ Id = 'SyntaxError'; Command = 'if (-not (Get-Item ./bugs.shex | Test-KeyCovered)) { throw }' }
        @{ Id = 'InvalidValue'; Command = 'if (-not (Test-KeyCovered $env:NOT_SET)) { throw }' }
        @{ Id = 'InvalidValue'; Command = 'Assert-KeyCovered ./bugs.exchange -RelationalSchema $env:NOT_SET' }
        @{ Id = 'InvalidValue'; Command = 'Invoke-Chase ./bugs.exchange ./data -OutFile "$env:NOT_SET"' }
        @{ Id = 'InvalidValue'; Command = 'Import-ExchangeSetting $env:NOT_SET | Assert-KeyCovered' }
    ) {
        $script = "Set-Location '$Cases/bugs'; try { $Command } catch { `$_.FullyQualifiedErrorId }; $Command; 'went on'"
        $run = Invoke-FreshProcess $script
        $run.ExitCode | Should -Be 1
        $run.Output | Should -Match "(?m)^$Id\b(?!.*Microsoft)"
        $run.Output | Should -Not -Match '(?m)^went on'
    }
}

Describe 'Test-RelationalInstance' {
    It 'checks the columns that the chase does not read' {
        $setting = Import-ExchangeSetting -Text 'TABLE T (a PRIMARY KEY, b NOT NULL) TABLE Unused (x) T(a, _) => { <urn:s> <urn:p> a }'
        $rows = @{ T = @{ a = 1; b = 'x' }, @{ a = 1; b = $null } }

        (Invoke-Chase $setting $rows).TripleCount | Should -Be 1
        $Data | Test-RelationalInstance -Setting $Bugs | Should -BeTrue
        Test-RelationalInstance $rows -Setting $setting | Should -BeFalse
        (Test-RelationalInstance $rows -Setting $setting -Detailed).Violations.Constraint | Should -Be 'b NOT NULL', 'PRIMARY KEY (a)'
    }
}

Describe 'Trace-RdfTriple' {
    It 'names the rule and rows, or the shape' {
        $origins = Invoke-Chase $Bugs $Data | Get-RdfTriple -Predicate :email | Trace-RdfTriple $Bugs $Data
        $made = $origins | Where-Object { $_.Triple.Object.Value -eq 'e@o.fr' }
        $origins | Should -HaveCount 3
        $made.Rule.Line, $made.Rows | Should -Be 18, ('User.csv:3', 'Email.csv:3')
        ($origins | Where-Object { $_.Triple.Object.IsNull }).Message | Should -BeLike ':TUser requires :email (bugs.shex:4)*placeholder.'
    }

    It 'explains null nodes, shared or not' -ForEach $true, $false {
        $setting = Import-ExchangeSetting -Text 'BASE <http://ex.org/> TABLE T (a) SHAPES { <S> { <p> @<U> } <U> { a [<C>] } } T(a) => { IRI(a)@<S> }'
        $rows = @{ T = @{ a = 'x' } }
        (Invoke-Chase $setting $rows -ShareNull:$_ | Get-RdfTriple | Trace-RdfTriple $setting $rows).Shape | Sort-Object | Should -Be '<http://ex.org/S>', '<http://ex.org/U>'
    }

    It 'warns of a triple that the data does not give' {
        $triple = Import-RdfGraph -Text '<http://example.org/bug/1> <http://example.org/ns#descr> "Boom!"@en .' -Format NTriples | Get-RdfTriple
        $triple | Trace-RdfTriple $Bugs $Data -WarningVariable warnings | Should -BeNullOrEmpty
        "$warnings" | Should -BeLike '*do not give*Boom!*'
    }
}
