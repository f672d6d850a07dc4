using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>A call of a lookup in some fact.</summary>
internal sealed record LookupCall(Matches Matches, Term Term);

/// <summary>
/// What one lookup gives: for its table's rows, and through <c>ELSE</c> for the other arguments that the rules pass.
/// </summary>
/// <param name="Keys">The columns of the arguments.</param>
/// <param name="FromRows">The arguments and the <see cref="Iri"/> of each different row.</param>
/// <param name="FromElse">The same for the other arguments. Null if there is no <c>ELSE</c>.</param>
internal sealed record LookupEntries(
    Constructor Constructor, InputTable Table, ValueList<Field> Keys, Named FromRows, Relation? FromElse)
{
    public static Field Iri { get; } = new("iri", ValueKind.Text);

    /// <summary>Stands in for the row's id where an IRI comes from <c>ELSE</c>. It is after all others.</summary>
    public static Constant NoRow { get; } = Constant.Of(long.MaxValue);

    public Relation All => FromElse is null ? FromRows : Union.All([FromRows, FromElse]);

    /// <summary><see cref="FromRows"/>, with the id of the first row that gives each entry.</summary>
    public Relation TracedFromRows => new Earliest(Read(Constructor, Table, Keys, traced: true), Source.RowId);

    public Relation Traced => FromElse is null
        ? TracedFromRows
        : Union.All([TracedFromRows, FromElse.Project([.. FromElse.Fields, new Output(Source.RowId.Name, NoRow)])]);

    /// <summary>The arguments and the IRI of each row of the lookup's table that has them all.</summary>
    public static Select Read(Constructor constructor, InputTable table, ValueList<Field> keys, bool traced)
    {
        var lookup = constructor.Lookup!;
        var arguments = keys.Zip(lookup.Keys, (key, column) => new Output(key.Name, table.Cell(column).As(key.Kind)));
        var iri = new Output(Iri.Name, ResolveIri.Against(constructor.BaseIri, table.Cell(lookup.Result)));
        Output[] id = traced ? [Source.RowId] : [];
        return table.Having([.. lookup.Keys, lookup.Result], traced).Project([.. arguments, iri, .. id]);
    }

    public IEnumerable<Output> ArgumentsOf(LookupCall call) =>
        Keys.Zip(
            call.Term.Arguments, (key, argument) => new Output(key.Name, call.Matches.Value(argument).As(key.Kind)));

    /// <summary>The arguments that the calls pass, and that no row has.</summary>
    public Relation Unknown(IEnumerable<LookupCall> calls) =>
        Union.Any(calls.Select(call => call.Matches.Project(ArgumentsOf(call))))
            .NotAmong(FromRows.Project(Keys))
            .Distinct();
}
