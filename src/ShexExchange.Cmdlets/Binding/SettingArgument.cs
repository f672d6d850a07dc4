using ShexExchange.Languages;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

internal static class SettingArgument
{
    /// <summary>A setting, given as itself or by its path.</summary>
    public static ExchangeSetting SettingOf(this ExchangeCmdlet cmdlet, object? argument)
    {
        if (PathArgument.Unwrap(argument) is ExchangeSetting setting)
        {
            return setting;
        }

        var path = cmdlet.PathOf(argument, "a setting");
        return cmdlet.Run(operation => SettingFile.Read(SourceText.FromFile(path), new SettingOptions(), operation));
    }
}
