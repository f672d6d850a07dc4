BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Migrations([string] $Second) {
        $folder = New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))
        $first = 'CREATE TABLE public.email (uid int CONSTRAINT one_email PRIMARY KEY, email text NOT NULL);'
        $null = New-Item -Force "$folder/001_first/up.sql" -Value $first
        $null = New-Item -Force "$folder/002_second/up.sql" -Value $Second
        $folder.FullName
    }
}

Describe 'A folder of migrations' {
    It 'has its list of statements that keep keys read wherever it is given' {
        $folder = New-Migrations 'DO $$ BEGIN EXECUTE ''ALTER TABLE email DROP CONSTRAINT '' || user; END $$;'
        $declared = 'TABLE email (uid INT, email TEXT)'
        $readers = @(
            { Get-RelationalSchema $folder }
            { Get-RelationalSchema "$folder/*/up.sql" }
            { (Import-ExchangeSetting -Text $declared -RelationalSchema $folder).RelationalSchema }
            { (Import-ExchangeSetting -Text "TABLES `"$($folder -replace '\\', '/')`"").RelationalSchema }
        )

        foreach ($read in $readers) {
            $warning, $schema = & $read 3>&1
            $warning.Message | Should -Match 'add the line `002_second/up.sql:1` to .*keeps-keys.txt'
            $schema.Tables[0].Keys.Count | Should -Be 0
        }

        Set-Content "$folder/keeps-keys.txt" '002_second/up.sql:1'
        foreach ($read in $readers) {
            $schema = & $read 3>&1
            $schema | Should -BeOfType ShexExchange.Relational.RelationalSchema
            "$($schema.Tables[0].Keys)" | Should -Be 'PRIMARY KEY (uid)'
        }
    }

    It 'does not get a key back from below -- Down Migration' {
        $folder = New-Migrations @'
-- Up Migration
ALTER TABLE email DROP CONSTRAINT one_email;
-- Down Migration
ALTER TABLE email ADD PRIMARY KEY (uid);
'@

        (Get-RelationalSchema $folder -WarningAction Stop).Tables[0].Keys.Count | Should -Be 0
    }
}
