#Requires -Version 7.6

# The bug tracker of the paper: a check that passes, the export, and a check that fails with the rows that show why.
[CmdletBinding()]
param()

if (-not (Get-Module ShexExchange)) {
    Import-Module "$PSScriptRoot/../../ShexExchange.psd1"
}

function Show-Step([string] $Title, [string] $Command) {
    "`n# $Title`nPS> $Command`n"
    (& ([scriptblock]::Create($Command)) | Out-String).Trim()
}

Push-Location -LiteralPath $PSScriptRoot
try {
    Show-Step 'Can any data that keeps the keys break the partner''s schema? No: the export is key-covered.' 'Test-KeyCovered ./bugs.exchange'
    Show-Step 'Export the CSV files. Steve89 has no email, which the schema requires.' 'Invoke-Chase ./bugs.exchange ./data | Export-RdfGraph -Format Turtle'
    Show-Step 'Now let a user have many emails. The check fails before any such row exists.' 'Test-KeyCovered ./many-emails.exchange -Detailed'
}
finally {
    Pop-Location
}
