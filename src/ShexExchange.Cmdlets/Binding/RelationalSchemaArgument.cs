using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

internal static class RelationalSchemaArgument
{
    /// <summary>A schema given as itself, or as the path of a script, a folder of scripts or a SQLite file.</summary>
    public static RelationalSchema RelationalSchemaOf(this ExchangeCmdlet cmdlet, object? argument)
    {
        if (PathArgument.Unwrap(argument) is RelationalSchema schema)
        {
            return schema;
        }

        var path = cmdlet.PathOf(argument, "a schema from Get-RelationalSchema");
        return cmdlet.Run(operation => DdlReader.Read(path, operation));
    }
}
