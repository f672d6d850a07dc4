using ShexExchange.IO;
using ShexExchange.Languages;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Cmdlets;

internal static class SettingOrSchemaArgument
{
    /// <summary>
    /// Where either a setting or a ShEx schema may be given, whether this is a setting. A path is told by its
    /// extension.
    /// </summary>
    public static bool IsSetting(this ExchangeCmdlet cmdlet, object? argument) => PathArgument.Unwrap(argument) switch
    {
        ExchangeSetting => true,
        ShexSchema => false,
        _ => cmdlet.PathOf(argument, "a setting or a ShEx schema") is var path
            && (InputFile.ExtensionOf(path) == ".exchange" || SettingFile.FormatOf(path) == SettingFormat.R2RML),
    };
}
