using ShexExchange.Chase;
using ShexExchange.Relational;
using ShexExchange.Settings;

namespace ShexExchange.Execution;

internal static class InvalidValues
{
    /// <summary>
    /// The setting on tables that can hold what the option lets in. Under <c>Omit</c> they are those of
    /// <see cref="InvalidMarks"/>, so that no proof and no guard can rely on a NOT NULL where a value may be invalid.
    /// </summary>
    public static ExchangeSetting Under(this ExchangeSetting setting, OnInvalid onInvalid) => onInvalid switch
    {
        OnInvalid.Error => setting,
        OnInvalid.Omit => ExchangeSetting.Of(setting.Parts.WithTables(WithMarks(setting.RelationalSchema))),
    };

    private static RelationalSchema WithMarks(RelationalSchema schema) =>
        schema.With([.. schema.Tables.Select(table => table.WithColumns(InvalidMarks.ColumnsFor(table)))]);
}
