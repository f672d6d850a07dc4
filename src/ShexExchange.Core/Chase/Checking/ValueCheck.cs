using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>Verifies that every term made from data is well formed: that IRIs are IRIs, and that literals suit their datatypes.</summary>
internal sealed class ValueCheck(IEngine engine, Prefixes prefixes, IReadOnlyDictionary<Table, LoadedTable> tables)
{
    private readonly Dictionary<string, HostFunction> _validities = [];
    private readonly HashSet<Relation> _asked = [];
    private readonly List<DataFault> _listed = [];
    private long _total;

    public void Verify(IReadOnlyList<Matches> facts)
    {
        foreach (var matches in facts)
        {
            foreach (var term in matches.Fact.Terms.Where(term => term.ConstantValue is null && term.Constructor.Lookup is null))
            {
                Verify(matches, term);
            }
        }

        foreach (var constructor in facts.SelectMany(matches => matches.Fact.Terms).Select(term => term.Constructor).Distinct())
        {
            VerifyLookup(constructor);
        }

        if (_total > 0)
        {
            throw ExchangeException.Listing(
                ErrorId.InvalidValue, $"The data has {Wording.Count(_total, "value")} that the rules cannot use.", _listed, _total);
        }
    }

    /// <summary>Whether the column's own canonical values are all valid for the datatype.</summary>
    private static bool IsNatural(Term term) =>
        term is { Constructor.Role: ConstructorRole.Verbatim, Arguments: [Variable { Column.ColumnType.Datatype: var natural }] }
        && (natural == term.Datatype || (natural is Xsd.Integer or Xsd.Decimal && term.Datatype is Xsd.Decimal or Xsd.Double or Xsd.Float));

    private static string WhyNoIri(string text) =>
        IriText.IsAbsolute(text)
            ? "is not an IRI: it has a space or one of < > \" { } | ^ ` \\. A template would encode those."
            : "is not an absolute IRI. Start it with a scheme such as http://, or declare BASE <...>.";

    private void Verify(Matches matches, Term term)
    {
        var isIri = term.Constructor.NeedsIriCheck;
        if (!isIri && (term.Datatype is null or Xsd.String || !XsdLexical.IsChecked(term.Datatype) || IsNatural(term)))
        {
            return;
        }

        var text = matches.Text(term);
        var atom = term.Variables.FirstOrDefault()?.Atom ?? 0;
        var invalid = isIri ? IriFunctions.IsInvalid(text) : new Presence(new HostCall(ValidityOf(term.Datatype!), text), false);
        Report(
            matches.Where(invalid).Project([matches.TableOf(atom).Position(atom), text]),
            matches.TableOf(atom),
            string.Join(", ", term.Variables.Select(variable => variable.Column.Name)),
            value => isIri ? WhyNoIri(value) : $"is not a valid {prefixes.Shorten(term.Datatype!)}, as the rule at {matches.Fact.Location} needs.");
    }

    private void VerifyLookup(Constructor constructor)
    {
        if (constructor.Lookup is { } lookup)
        {
            var table = tables[lookup.Table];
            var rows = table.Project(
                [.. lookup.Keys, lookup.Result], [table.Position(), IriFunctions.Resolve(table.Cell(lookup.Result), constructor.BaseIri)]);
            Report(rows.Where([IriFunctions.IsInvalid(rows.Fields[1])]), table, lookup.Result.Name, WhyNoIri);
        }
    }

    private HostFunction ValidityOf(string datatype)
    {
        var isValid = XsdLexical.CheckOf(datatype)!;
        return _validities.GetOrAdd(datatype, _ => (text, _) => isValid(text));
    }

    /// <param name="faults">A row's position, and the text at fault.</param>
    private void Report(Relation faults, LoadedTable table, string column, Func<string, string> reason)
    {
        if (!_asked.Add(faults) || engine.Count(faults.Distinct()) == 0)
        {
            return;
        }

        _total += engine.Count(faults.Distinct());
        var first = engine.Rows(new Ordered(faults.Distinct(), Wording.MostListed - _listed.Count)).ToArray();
        var places = engine.Locate(table, first.Select(row => row[0]!));
        _listed.AddRange(first.Select(row => new DataFault(places[row[0]!], column, row[1], reason(row[1]!))));
    }
}
