using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>Works out what one lookup gives: for its table's rows, and through <c>ELSE</c> for the other arguments that the rules pass.</summary>
internal sealed class LookupTable
{
    /// <summary>The position of an IRI that comes from <c>ELSE</c>, and from no row.</summary>
    public const long NoRow = long.MaxValue;

    private readonly Constructor _constructor;
    private readonly LoadedTable _table;
    private readonly Evidence[] _calls;
    private readonly bool[] _keyIsInteger;

    public LookupTable(Constructor constructor, LoadedTable table, IEnumerable<Matches> facts)
    {
        (_constructor, _table) = (constructor, table);
        _calls = [.. facts.SelectMany(matches => matches.Fact.Terms.Where(IsCall).Select(term => new Evidence(matches, term)))];
        _keyIsInteger = [.. Lookup.Keys.Select((key, i) => key.Kind == ValueKind.Integer && _calls.All(call => IsInteger(call, i)))];

        bool IsCall(Term term) => term.Constructor == constructor;

        static bool IsInteger(Evidence call, int place) => call.Node.Arguments[place].Kind == ValueKind.Integer;
    }

    private Lookup Lookup => _constructor.Lookup!;

    /// <summary>The arguments, the IRI, and the position of the row that gave it.</summary>
    public Relation Entries(IEngine engine)
    {
        var keys = Lookup.Keys.Select((key, i) => _table.Cell(key).As(_keyIsInteger[i]));
        var iri = IriFunctions.Resolve(_table.Cell(Lookup.Result), _constructor.BaseIri);
        var rows = new Earliest(_table.Project([.. Lookup.Keys, Lookup.Result], [.. keys, iri, _table.Position()]));
        var known = rows.Leading(_keyIsInteger.Length);
        var unknown = Relation.Union(_calls.Select(call => call.Matches.Project(ArgumentsOf(call)))).NotAmong(known).Distinct();
        if (_constructor.Spelling is { } otherwise)
        {
            var made = TermLayout.Fill(otherwise, _constructor.Encoding, unknown.Fields);
            return engine.Store(Relation.Union([rows, unknown.Project([.. unknown.Fields, made, new IntegerValue(NoRow)])])).Table;
        }

        return engine.Count(unknown) is > 0 and var count
            ? throw ExchangeException.Listing(
                ErrorId.InvalidValue,
                $"{Lookup.Table} has no IRI for {Wording.Count(count, "value")} of {_constructor}. Add the rows, or give the lookup an ELSE.",
                _calls.SelectMany(call => Faults(engine, call, known)).DistinctBy(fault => fault.Value),
                count)
            : engine.Store(rows).Table;
    }

    private IEnumerable<Scalar> ArgumentsOf(Evidence call) =>
        call.Node.Arguments.Select((argument, i) => call.Matches.Value(argument).As(_keyIsInteger[i]));

    private List<DataFault> Faults(IEngine engine, Evidence call, Relation known)
    {
        var atom = call.Node.Variables.FirstOrDefault()?.Atom ?? 0;
        var source = call.Matches.TableOf(atom);
        var unknown = new Earliest(call.Matches.Project([.. ArgumentsOf(call), source.Position(atom)]).NotAmong(known));
        var columns = string.Join(", ", call.Node.Variables.Select(variable => variable.Column.Name));
        var first = engine.Rows(new Ordered(unknown, Wording.MostListed)).ToList();
        var places = engine.Locate(source, first.Select(row => row[^1]!));
        return first.ConvertAll(row =>
            new DataFault(places[row[^1]!], columns, string.Join(", ", row[..^1]), $"has no IRI in {Lookup.Table}."));
    }
}
