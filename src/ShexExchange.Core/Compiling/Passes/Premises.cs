using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>
/// What is known of an instance when its program is compiled. With none, the program suits any data in files. They are
/// plain facts: the compiler cannot ask for more.
/// </summary>
internal sealed record Premises
{
    public static Premises None { get; } = new();

    /// <summary>The tables that a database supplies.</summary>
    public IReadOnlySet<Table> DatabaseTables { get; init; } = new HashSet<Table>();

    /// <summary>
    /// The facts as their author wrote them, if comparisons in them have since been left to a database.
    /// </summary>
    public Facts? WrittenFacts { get; init; }

    /// <summary>Those comparisons.</summary>
    public IReadOnlySet<Condition> LeftToServer { get; init; } = new HashSet<Condition>();

    /// <summary>The separators that their columns do not hold.</summary>
    public IReadOnlySet<Separator> AbsentSeparators { get; init; } = new HashSet<Separator>();

    /// <summary>The situations that some node is in, and that an earlier program had not foreseen.</summary>
    public IReadOnlySet<Situation> Situations { get; init; } = new HashSet<Situation>();
}
