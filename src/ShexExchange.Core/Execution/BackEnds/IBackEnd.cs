using ShexExchange.Algebra;
using ShexExchange.Compiling;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Execution;

/// <summary>
/// Runs the algebra for the length of one cmdlet call. It is never given a <see cref="Named"/> relation, except in
/// <see cref="Finish"/>: the runner has put what each stands for in its place.
/// </summary>
internal interface IBackEnd : IRowReader, IDisposable
{
    /// <summary>Takes in the tables' rows, once, so that what is written is what was checked.</summary>
    /// <param name="feeds">One for each source.</param>
    void Load(IReadOnlyList<Source> sources, IReadOnlyList<TableFeed> feeds);

    /// <summary>Some of the separators that their columns do not hold. None is always a right answer.</summary>
    IReadOnlySet<Separator> FindAbsent(IReadOnlyList<Separator> separators);

    /// <summary>A relation with the same rows, which is cheap to read many times.</summary>
    Relation Keep(Relation rows);

    /// <summary>Gives the step's triples, in any order.</summary>
    /// <param name="write">One thread calls it at a time.</param>
    void Emit(Emit step, Action<TripleBatch> write);

    /// <summary>Offers to end a loop by a quicker way than round after round. Null is always a right answer.</summary>
    /// <param name="loop">Its steps, in which only the relations that they extend are still named.</param>
    /// <param name="sofar">What each of those holds now.</param>
    /// <param name="rounds">How many rounds have been run: at least one.</param>
    /// <returns>Steps that, run once, add all that further rounds would.</returns>
    IReadOnlyList<Extend>? Finish(IReadOnlyList<Extend> loop, IReadOnlyDictionary<Named, Relation> sofar, int rounds);
}

/// <summary>The back end in this process: DuckDB, with tables in our own pages.</summary>
[ImplementedBy("BackEnds.LocalEngineProvider")]
internal interface ILocalEngine
{
    IBackEnd Open(EngineOptions options, Operation operation);

    /// <summary>
    /// The rows of a setting's query over these tables. It runs apart from the chase, with no access to files or the
    /// network.
    /// </summary>
    TableFeed Query(Table table, IReadOnlyList<QueryInput> inputs, EngineOptions options);
}

/// <summary>A table that a setting's query may read, with the columns that it may need.</summary>
internal sealed record QueryInput(QualifiedName Name, IReadOnlyList<Column> Columns, TableFeed Feed);
