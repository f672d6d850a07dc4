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
    private readonly IrregularIris _irregular = new(engine);
    private long _total;

    public void Verify(IReadOnlyList<Matches> facts, Operation operation)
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

        _irregular.Warn(operation);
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
        var (constructor, atom) = (term.Constructor, term.Variables.FirstOrDefault()?.Atom ?? 0);
        var (table, columns) =
            (matches.TableOf(atom), string.Join(", ", term.Variables.Select(each => each.Column.Name)));
        if (constructor.NeedsIriCheck)
        {
            var values = matches.Project([table.Position(atom), matches.Unresolved(term)]);
            Verify(new IriSource(table, columns, values, constructor.BaseIri));
        }
        else if (term.Datatype is { } datatype and not Xsd.String && XsdLexical.IsChecked(datatype) && !IsNatural(term))
        {
            var text = matches.Text(term);
            var invalid = matches.Where(new Presence(new HostCall(ValidityOf(datatype), text), false));
            var reason = $"is not a valid {prefixes.Shorten(datatype)}, as the rule at {matches.Fact.Location} needs.";
            Report(invalid.Project([table.Position(atom), text]), table, columns, _ => reason);
        }
    }

    private void VerifyLookup(Constructor constructor)
    {
        if (constructor.Lookup is { } lookup)
        {
            var table = tables[lookup.Table];
            var values =
                table.Project([.. lookup.Keys, lookup.Result], [table.Position(), table.Cell(lookup.Result).AsText]);
            Verify(new IriSource(table, lookup.Result.Name, values, constructor.BaseIri));
        }
    }

    private void Verify(IriSource source)
    {
        if (_irregular.AreAmong(source))
        {
            var fields = source.Values.Fields;
            var iris = source.Values.Project([fields[0], IriFunctions.Resolve(fields[1], source.BaseIri)]);
            Report(iris.Where([IriFunctions.IsInvalid(iris.Fields[1])]), source.Table, source.Column, WhyNoIri);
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
