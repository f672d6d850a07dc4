using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>A call of a lookup in some fact.</summary>
internal sealed record LookupCall(Matches Matches, Term Term)
{
    public ValueSource Source => ValueSource.Of(Term.Variables, Matches.Fact.Body);
}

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

    /// <summary>
    /// The arguments and the IRI of each row of the lookup's table that has them all. Where invalid values are left
    /// out, so is a row whose IRI is none.
    /// </summary>
    public static Select Read(Constructor constructor, InputTable table, ValueList<Field> keys, bool traced)
    {
        var lookup = constructor.Lookup!;
        var iri = new Output(Iri.Name, IriOf(constructor, table));
        Output[] id = traced ? [Source.RowId] : [];
        Expression[] tests = table.OmitsInvalid ? [new IsWritableIri().Of(iri.Value)] : [];
        return table.Having([.. lookup.Keys, lookup.Result], traced).Where(tests)
            .Project([.. KeysOf(lookup, table, keys), iri, .. id]);
    }

    public IEnumerable<Output> ArgumentsOf(LookupCall call) =>
        Keys.Zip(
            call.Term.Arguments, (key, argument) => new Output(key.Name, call.Matches.Value(argument).As(key.Kind)));

    /// <summary>The arguments that the calls pass, and that no row has.</summary>
    public Relation Unknown(IEnumerable<LookupCall> calls) =>
        Union.Any(calls.Select(call => call.Matches.Project(ArgumentsOf(call))))
            .NotAmong(Union.Any(Spoiled().Prepend(FromRows.Project(Keys))))
            .Distinct();

    private static Expression IriOf(Constructor constructor, InputTable table) =>
        ResolveIri.Against(constructor.BaseIri, table.Cell(constructor.Lookup!.Result));

    private static IEnumerable<Output> KeysOf(Lookup lookup, InputTable table, ValueList<Field> keys) =>
        keys.Zip(lookup.Keys, (key, column) => new Output(key.Name, table.Cell(column).As(key.Kind)));

    /// <summary>
    /// The arguments of the rows whose IRIs are left out. They have a row, so <c>ELSE</c> is not for them.
    /// </summary>
    private IEnumerable<Relation> Spoiled()
    {
        var lookup = Constructor.Lookup!;
        Expression?[] tests = Table.OmitsInvalid
            ? [new IsWritableIri().Of(IriOf(Constructor, Table)).Not(), Table.IsInvalid(lookup.Result)]
            : [];
        return tests.OfType<Expression>()
            .Select(test => Table.Having(lookup.Keys).Where(test).Project(KeysOf(lookup, Table, Keys)));
    }
}
