BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Servers.ps1"

    $bugs = "$Cases/bugs/bugs.exchange"
    $tables = @'
CREATE TABLE "User" (uid int NOT NULL PRIMARY KEY, name text NOT NULL);
CREATE TABLE Bug (bid int NOT NULL PRIMARY KEY, descr text NOT NULL, uid int NOT NULL REFERENCES "User");
CREATE TABLE Email (uid int NOT NULL, email varchar(99) NOT NULL, CONSTRAINT one_email PRIMARY KEY (uid));
CREATE TABLE Rel (bid int NOT NULL REFERENCES Bug, rid int NOT NULL REFERENCES Bug, PRIMARY KEY (bid, rid));
CREATE TABLE People (uid int NOT NULL PRIMARY KEY, iri varchar(99) NOT NULL UNIQUE);
'@
    $widening = 'ALTER TABLE Email DROP CONSTRAINT one_email; ALTER TABLE Email ADD PRIMARY KEY (uid, email);'

    function Get-MappingOf([string] $Table) {
        Import-ExchangeSetting -Text "TABLE $Table IRI row(id) = `"urn:row:{id}`" T AS t => { row(t.id) <urn:v> t.v }"
    }

    function New-StandIn {
        $standIn = [ShexExchange.Tests.Servers.SqlServerStandIn]::Start()
        $standIn.AddTable('T', 'id int, v decimal(38,30)', [string[][]] (1..999).ForEach({ , [string[]] ($_, '123456.5') }))
        $standIn
    }

    # All that can be seen of an object or an error.
    function Show-Everything([object] $Object) {
        ($Object, $Object.Exception, $Object.TargetObject | Format-List * -Force | Out-String) + [Management.Automation.PSSerializer]::Serialize($Object, 2)
    }
}

Describe 'Get-RelationalSchema' {
    BeforeAll {
        $null = New-Item 'TestDrive:/[db]' -ItemType Directory
        Set-Content -LiteralPath 'TestDrive:/[db]/2.sql' $tables
        Set-Content -LiteralPath 'TestDrive:/[db]/10.sql' 'ALTER TABLE Bug ADD closed date;'
    }

    It 'makes one schema of a folder, of a wildcard and of piped files' {
        $schemas = (Get-RelationalSchema 'TestDrive:/[db]'), (Get-RelationalSchema 'TestDrive:/*/*.sql'),
            (Get-Item -LiteralPath 'TestDrive:/[db]/2.sql', 'TestDrive:/[db]/10.sql' | Get-RelationalSchema)

        $schemas.ForEach({ $_.Tables[1].Columns -join ' ' }) | Should -Be (, 'bid descr uid closed' * 3)
    }

    It 'keeps the tables that -Table names' {
        (Get-RelationalSchema 'TestDrive:/[db]' -Table '[rel]', '*e*l', 'B?g').Tables.Name | Should -Be 'Bug', 'Email', 'Rel'
        (Get-Failure MissingTable { Get-RelationalSchema 'TestDrive:/[db]' -Table Emial }).Exception.Message | Should -Match 'Did you mean `Email`'
    }

    It 'takes a dialect and variables' {
        Set-Content TestDrive:/variable.sql 'CREATE TABLE $(Schema).T (a int)'

        (Get-RelationalSchema TestDrive:/variable.sql -Variable @{ Schema = 'hr' }).Tables.Name | Should -Be 'hr.T'
        (Get-RelationalSchema 'TestDrive:/[db]' -Dialect PostgreSql).Tables[1].Name | Should -BeExactly 'public.bug'
    }

    It 'shows tables with their keys' {
        $schema = Get-RelationalSchema 'TestDrive:/[db]' -Table People, Bug

        ($schema | Out-String -Width 80).Trim() -split '\r?\n' | Should -Be 'Table  Columns Keys', '-----  ------- ----', 'Bug          4 (bid)', 'People       2 (uid)', '               (iri)'
        $schema.Tables[0] | Out-String -Width 80 | Should -Match '(?s)descr text NOT NULL.*\(uid\) REFERENCES User \(uid\)'
    }
}

Describe 'A migration that widens a key' {
    It 'turns Test-KeyCovered false, from a script' {
        Set-Content TestDrive:/schema.sql $tables
        Test-KeyCovered $bugs -RelationalSchema TestDrive:/schema.sql -WarningAction Stop | Should -BeTrue

        Add-Content TestDrive:/schema.sql $widening
        $report = Test-KeyCovered $bugs -RelationalSchema TestDrive:/schema.sql -Detailed
        $report.Passed | Should -BeFalse
        $report.Findings.Where({ $_.Kind -eq 'SchemaDrift' }).Message | Should -Match 'PRIMARY KEY \(uid\) on Email'
    }

    It 'turns Test-KeyCovered false, from a live PostgreSQL' {
        $database = New-PostgreSqlDatabase $tables
        $connection = @{ ConnectionString = $database.ConnectionString; Provider = 'PostgreSql' }
        Test-KeyCovered $bugs -RelationalSchema (Get-RelationalSchema @connection) | Should -BeTrue

        $database.Run($widening)
        Test-KeyCovered $bugs -RelationalSchema (Get-RelationalSchema @connection) | Should -BeFalse
    }
}

Describe 'Chinook' -Skip:(-not (Get-SuitePath chinook)) {
    BeforeAll {
        $file = Get-SuitePath chinook/Chinook_Sqlite.sqlite
        $setting = New-ExchangeSetting $file
        $graph = Invoke-Chase $setting $file
    }

    It 'has a first setting whose graph has no null and conforms' {
        $graph.NullCount | Should -Be 0
        @($graph | Get-RdfTriple -Predicate 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type').Count | Should -Be 15607
        $graph | Test-ShexGraph | Should -BeTrue
    }

    It 'gives one graph from SQLite, from PostgreSQL and from CSV files' {
        # The script spells names with underscores, and its N'...' literals lose the space at the end of 'Edinburgh '.
        $script = (Get-Content (Get-SuitePath chinook/Chinook_PostgreSql.sql) -Raw) -replace '(?s)^.*\\c chinook;' -replace "N'Edinburgh '", "'Edinburgh '"
        $database = New-PostgreSqlDatabase ([regex]::Replace($script, "'[^']*'|_", { $args[0].Value.Trim('_') }))
        $folder = New-Item TestDrive:/csv -ItemType Directory
        $database.Run($setting.RelationalSchema.Tables.ForEach({ "\copy $_ TO '$folder/$_.csv' CSV HEADER" }) -join "`n")

        Compare-RdfGraph $graph (Invoke-Chase $setting (Import-RelationalInstance -ConnectionString $database.ConnectionString -Provider PostgreSql)) | Should -BeNullOrEmpty
        Compare-RdfGraph $graph (Invoke-Chase $setting $folder) | Should -BeNullOrEmpty
    }
}

Describe 'A SQL Server connection' {
    BeforeEach { $server = New-StandIn }
    AfterEach { $server.Dispose() }

    It 'is encrypted, and logs in with a credential or a token' {
        $secret = ConvertTo-SecureString $server.Password -AsPlainText
        $connection = @{ ServerInstance = $server.Instance; Database = 'a;b'; TrustServerCertificate = $true }
        $instance = Import-RelationalInstance @connection -SqlCredential ([pscredential]::new('tester', $secret))

        (Invoke-Chase (Get-MappingOf 'T (id INT, v DECIMAL)') $instance | Get-RdfTriple -Subject 'urn:row:7').Object.Value | Should -Be '123456.5'
        (Get-RelationalSchema @connection -AccessToken ([pscustomobject] @{ Token = $secret })).Tables.Name | Should -Be 'dbo.T'
        $server.Requests | Should -Contain '<login to a;b>'
        Show-Everything $instance | Should -Not -Match $server.Password
    }

    It 'refuses a certificate that nobody vouches for, before it sends the password' {
        $null = Get-Failure SourceFailed { Get-RelationalSchema -SqlInstance $server.Instance -AccessToken $server.Password }
        $server.Requests | Should -Not -Contain '<login to >'
    }

    It 'fails on <name> with no secret and no partial file' -ForEach @(
        @{ Name = 'a wrong password'; Mishap = 'None'; More = ';User ID=stranger' }
        @{ Name = 'a time-out'; Mishap = 'Slow'; More = '' }
        @{ Name = 'a connection lost midway'; Mishap = 'LostMidway'; More = '' }
    ) {
        $server.Mishap = $Mishap
        $folder = New-Item "TestDrive:/$Mishap" -ItemType Directory
        Set-Content "$folder/graph.nt" 'old'
        $instance = Import-RelationalInstance -ConnectionString (ConvertTo-SecureString ($server.ConnectionString + $More) -AsPlainText) -QueryTimeout ($Mishap -eq 'Slow' ? 1 : 0)

        $failure = Get-Failure SourceFailed { Invoke-Chase (Get-MappingOf 'T (id INT, v)') $instance -OutFile "$folder/graph.nt" }

        Show-Everything $failure | Should -Not -Match $server.Password
        Get-ChildItem $folder -Force | Get-Content | Should -Be 'old'
    }

    It 'does not show a connection string that is given as -Connection' {
        (Get-Failure SourceFailed { Get-RelationalSchema -Connection $server.ConnectionString }).Exception.Message | Should -Not -Match $server.Password
    }
}

Describe 'Beside another SqlClient' {
    BeforeAll {
        $server = New-StandIn
        $prelude = @"
`$ErrorActionPreference = 'Stop'
`$connectionString = '$($server.ConnectionString)'
function Read-Ours { (Get-RelationalSchema -ConnectionString `$connectionString).Tables.Name }
function Read-Theirs {
    `$packages = '$(Split-Path (Split-Path (Split-Path (Split-Path (Get-PesterPath 6.2.0)))))'
    `$null = [Reflection.Assembly]::LoadFrom("`$packages/microsoft.identity.client/4.61.3/lib/net6.0/Microsoft.Identity.Client.dll")
    Add-Type -Path "`$packages/microsoft.data.sqlclient/5.2.3/runtimes/`$(`$IsWindows ? 'win' : 'unix')/lib/net8.0/Microsoft.Data.SqlClient.dll"
    `$connection = [Microsoft.Data.SqlClient.SqlConnection]::new(`$connectionString)
    "`$(`$connection.GetType().Assembly.GetName().Version.Major) `$((Get-RelationalSchema -Connection `$connection).Tables.Name)"
}
"@
    }

    AfterAll { $server.Dispose() }

    It 'works when the other is loaded first, and in parallel runspaces' {
        $result = Invoke-FreshProcess ($prelude + @"

Read-Theirs; Read-Ours
1..2 | ForEach-Object -Parallel { Import-Module '$Manifest'; (Get-RelationalSchema -ConnectionString `$using:connectionString).Tables.Name }
"@)

        $result.Output.Trim() -split '\r?\n' | Should -Be (, '5 dbo.T' + , 'dbo.T' * 3)
    }

    It 'works when the other is loaded afterwards, and after Import-Module -Force' {
        $result = Invoke-FreshProcess "$prelude`nRead-Ours; Read-Theirs; Import-Module '$Manifest' -Force; Read-Ours"

        $result.Output.Trim() -split '\r?\n' | Should -Be 'dbo.T', '5 dbo.T', 'dbo.T'
    }
}
