using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Algebra;

/// <summary>A relation that must be empty, and the explanation of its rows if it is not.</summary>
internal abstract class Requirement(Relation violations)
{
    public Relation Violations => violations;

    /// <summary>What must hold, as a clause for the printed program.</summary>
    public abstract string Description { get; }

    /// <summary>How many faults the user is told of. It is asked only if there is a violation.</summary>
    public virtual long CountFaults(IRowReader data) => data.Count(violations);

    /// <summary>The first faults, each as the object that the error lists. This may read rows' ids.</summary>
    public abstract IEnumerable<object> Explain(IRowReader data, int most);

    /// <summary>Whether leaving out the values that do not fit would leave it no violation.</summary>
    public virtual bool IsMetByOmitting(IRowReader data) => false;

    /// <summary>The error for its own faults, and those of the other requirements of its step.</summary>
    public abstract ExchangeException Error(IReadOnlyList<object> listed, long total);
}

/// <summary>A relation of values that the export leaves out.</summary>
internal abstract class Rejection(Relation rows)
{
    public Relation Rows => rows;

    /// <summary>What holds of all other values, as a clause for the printed program.</summary>
    public abstract string Description { get; }

    /// <summary>Logs each with its row. This reads rows' ids.</summary>
    public abstract void List(IRowReader data, RejectLog log);
}

/// <summary>A relation whose rows are no fault, but may be a slip.</summary>
internal abstract class Notice(Relation rows)
{
    public Relation Rows => rows;

    /// <summary>What such a row shows, as a clause for the printed program.</summary>
    public abstract string Description { get; }

    /// <summary>Warns of them. It is asked only if there is a row.</summary>
    public abstract void Tell(IRowReader data, Operation operation);
}
