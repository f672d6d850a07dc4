using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Settings;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

internal static class SchemaArgument
{
    /// <summary>A schema, or that of a setting. Either may be given by its path.</summary>
    public static ShexSchema SchemaOf(this ExchangeCmdlet cmdlet, object? argument)
    {
        switch (PathArgument.Unwrap(argument))
        {
            case ShexSchema schema:
                return schema;
            case ExchangeSetting setting:
                return setting.ShexSchema
                    ?? throw new ExchangeException(
                        ErrorId.InvalidSetting, $"{setting} has no SHAPES, so it cannot stand for a schema.", setting);
            default:
                var path = cmdlet.PathOf(argument, "a ShEx schema");
                return InputFile.ExtensionOf(path) == ".exchange"
                    ? cmdlet.SchemaOf(cmdlet.SettingOf(argument))
                    : cmdlet.Run(operation => ShexReader.Read(SourceText.FromFile(path), operation: operation));
        }
    }
}
