#Requires -Version 7.6

<#
.SYNOPSIS
Checks and exports the Chinook sample database, which is at https://github.com/lerocha/chinook-database.

.EXAMPLE
./Export-MusicShop.ps1 ./Chinook_Sqlite.sqlite ./music-shop.ttl
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Database,
    [string] $OutFile = 'music-shop.ttl'
)

if (-not (Get-Module ShexExchange)) {
    Import-Module "$PSScriptRoot/../../ShexExchange.psd1"
}

Import-ExchangeSetting -LiteralPath "$PSScriptRoot/music-shop.exchange" |
    Assert-KeyCovered -PassThru |
    Invoke-Chase $Database -OutFile $OutFile
