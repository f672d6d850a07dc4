namespace ShexExchange.Algebra;

/// <summary>The parts of a program, in the order in which they run.</summary>
internal enum Phase
{
    /// <summary>Verifies the tables, and the terms that the rules make of them.</summary>
    Rules,

    /// <summary>Works out which nodes have which shapes, and verifies that they can meet them.</summary>
    Shapes,

    /// <summary>Gives the graph. No fault in the data can stop it.</summary>
    Triples,
}

/// <summary>The steps that one pass of the compiler added.</summary>
internal sealed record Section(Phase Phase, string Title, IReadOnlyList<Step> Steps);

/// <summary>
/// All that an export does with the data, as steps over relations. It is made with no engine at hand, and means the
/// same on every back end.
/// </summary>
internal sealed record ChaseProgram(IReadOnlyList<Section> Sections);

internal abstract record Step;

/// <summary>Gives a name to some rows, as they are when this step runs.</summary>
internal sealed record Define(Named Name, Relation Rows) : Step;

/// <summary>Adds to a defined relation those of the rows that it does not have yet.</summary>
internal sealed record Extend(Named Name, Relation Rows) : Step;

/// <summary>Runs the steps again and again, until no <see cref="Extend"/> among them adds a row.</summary>
internal sealed record Repeat(IReadOnlyList<Step> Steps) : Step;

/// <summary>Ends the export with one error that lists the violations of all these, if there are any.</summary>
internal sealed record Require(IReadOnlyList<Requirement> Requirements) : Step;

/// <summary>
/// Lists values that do not fit. It changes no relation: the steps that follow have filters for them.
/// </summary>
internal sealed record Reject(Rejection Rejection) : Step;

internal sealed record Warn(Notice Notice) : Step;

/// <summary>
/// Goes on only if there are no such rows. Each stands for a case that the program has no steps for, as there were too
/// many possible ones. The program must then be compiled again, with the cases that the data has.
/// </summary>
internal sealed record Expect(Relation Unforeseen) : Step;
