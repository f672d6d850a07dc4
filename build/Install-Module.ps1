# Installs the built module for the current user, where PowerShell finds it by name.
#
# A shell that has the module loaded locks some of its assemblies, and loads others only when it needs them. So the
# assemblies of each installation get a folder of their own, which stays while a shell uses it. The manifest names
# that folder and is replaced last, so a failure at any step leaves a module that works.
[CmdletBinding()]
param(
    # The folder of modules to install into.
    [string] $ModulePath = ($IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules') :
        (Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell/Modules'))
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $false

function Test-Loaded([IO.DirectoryInfo] $Folder) {
    $assembly = Join-Path $Folder 'ShexExchange.Cmdlets.dll'
    if ($IsLinux) {
        # The kernel shows a path with its links resolved, so only the end is compared.
        $ending = "/$version/module/$($Folder.Name)/ShexExchange.Cmdlets.dll"
        return [bool] (sh -c 'grep -lsF "$1" /proc/[0-9]*/maps' sh $ending)
    }

    if ($IsMacOS) {
        return [bool] (lsof -t $assembly 2>$null)
    }

    try { [IO.File]::OpenWrite($assembly).Dispose(); $false } catch { Test-Path -LiteralPath $assembly }
}

# Moves a folder's content into another, over files of the same names.
function Merge-Folder([string] $From, [string] $Into) {
    foreach ($item in Get-ChildItem -LiteralPath $From | Sort-Object { $_.Extension -eq '.psd1' }) {
        $target = Join-Path $Into $item.Name
        if (-not $item.PSIsContainer) { [IO.File]::Move($item.FullName, $target, $true) }
        elseif (Test-Path -LiteralPath $target) { Merge-Folder $item.FullName $target }
        else { [IO.Directory]::Move($item.FullName, $target) }
    }
}

$version = (Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/../ShexExchange.psd1").ModuleVersion
$destination = Join-Path $ModulePath 'ShexExchange' $version
$bin = 'bin-' + (New-Guid).ToString('N').Substring(0, 8)
$staged = Join-Path $ModulePath 'ShexExchange' ".$bin"
try {
    & "$PSScriptRoot/Copy-Module.ps1" -Destination $staged
    Rename-Item -LiteralPath "$staged/module/bin" $bin
    $manifest = Get-Content -LiteralPath "$staged/ShexExchange.psd1" -Raw
    Set-Content -LiteralPath "$staged/ShexExchange.psd1" $manifest.Replace('module/bin/', "module/$bin/") -NoNewline
    $null = [IO.Directory]::CreateDirectory($destination)
    Merge-Folder $staged $destination
}
finally {
    Remove-Item -LiteralPath $staged -Recurse -Force -ErrorAction Ignore
}

"Installed in $destination. To start, run: Get-Command -Module ShexExchange"
$installations = Get-ChildItem -LiteralPath "$destination/module" -Directory -Filter bin*
foreach ($earlier in $installations | Where-Object Name -NE $bin) {
    if (Test-Loaded $earlier) { 'A shell has an earlier installation loaded, and keeps it until that shell is closed.' }
    else { Remove-Item -LiteralPath $earlier -Recurse -Force -ErrorAction Continue }
}
