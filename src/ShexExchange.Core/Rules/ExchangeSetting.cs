using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Settings;

/// <summary>A data exchange setting (Definition 1): source tables, target shapes, constructors and rules.</summary>
public sealed class ExchangeSetting
{
    private ExchangeSetting? _checked;

    private ExchangeSetting(SettingParts parts, TargetSchema target, Facts facts) =>
        (Parts, Target, Facts) = (parts, target, facts);

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path => Parts.Path;

    public RelationalSchema RelationalSchema => Parts.RelationalSchema;

    /// <summary>Null for a plain mapping.</summary>
    public ShexSchema? ShexSchema => Parts.ShexSchema;

    public int RuleCount => Parts.Rules.Count;

    internal SettingParts Parts { get; }

    /// <summary>The setting's prefixes, then its schema's, then the standard ones.</summary>
    internal Prefixes Prefixes => Target.Prefixes;

    internal TargetSchema Target { get; }

    /// <summary>The normal form of its rules, which the checks and the chase work on.</summary>
    internal Facts Facts { get; }

    /// <summary>Splits the rules into facts, and fails if the parts do not fit together.</summary>
    internal static ExchangeSetting Of(SettingParts parts)
    {
        var prefixes = parts.Prefixes.Over(parts.ShexSchema?.Prefixes ?? Prefixes.None).Over(Prefixes.Standard);
        var target = ShexLowering.Lower(parts.ShexSchema ?? ShexSchema.Empty, prefixes);
        var facts = Diagnostics.Gather(diagnostics => new FactSplitter(parts, target, diagnostics).Split());
        return new ExchangeSetting(parts, target, facts);
    }

    /// <summary>The same setting on the types, nullability and keys of a real database.</summary>
    internal ExchangeSetting WithSchema(RelationalSchema actual) => Of(Parts.Language.BindTo(Parts, actual));

    /// <summary>
    /// The setting as the checks take it. Where scripts define its tables, a query on them has the keys that it can be
    /// shown to have, as under <see cref="WithSchema"/>.
    /// </summary>
    internal ExchangeSetting AsChecked() => _checked ??=
        Parts is { HasScripts: true, DeclaredSchema: null }
            && RelationalSchema.Tables.Any(table => table.Query is not null)
            ? WithSchema(RelationalSchema.With([.. RelationalSchema.Tables.Where(table => table.Query is null)]))
            : this;

    public override string ToString() => Path ?? "<setting>";
}
