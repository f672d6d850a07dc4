using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Algebra;

/// <summary>Prints a program for a person to read. <c>docs/program.md</c> explains the notation.</summary>
internal sealed class ProgramPrinter(Prefixes prefixes)
{
    public string Print(ChaseProgram program)
    {
        var blocks = program.Sections.Where(section => section.Steps.Count > 0).SelectMany(section =>
            section.Steps.SelectMany(Blocks).Prepend([$"# {section.Title}"]));
        return string.Join("\n\n", blocks.Select(lines => string.Join('\n', lines)));
    }

    private static string Columns(Named name) => string.Join(", ", name.Fields.Select(field =>
        $"{ExpressionPrinter.Name(field.Name)} {field.Kind.ToString().ToLowerInvariant()}"));

    private static string[] Block(string heading, Relation rows, params IEnumerable<string> outcome) =>
        [Wording.Printable(heading), .. RelationPrinter.Indented(RelationPrinter.Lines(rows).Concat(outcome))];

    private IEnumerable<string[]> Blocks(Step step) => step switch
    {
        Define define =>
            [Block($"define {ExpressionPrinter.Name(define.Name.Name)} ({Columns(define.Name)})", define.Rows)],
        Extend extend => [Block($"extend {ExpressionPrinter.Name(extend.Name.Name)}", extend.Rows)],
        Repeat repeat => [Block(repeat)],
        Require require => require.Requirements.Select(each =>
            Block($"require that {each.Description}", each.Violations, "=> any row is an error")),
        Reject { Rejection: var each } =>
            [Block($"reject unless {each.Description}", each.Rows, "=> any row is listed, and left out below")],
        Warn { Notice: var notice } => [Block($"warn if {notice.Description}", notice.Rows, "=> any row is a warning")],
        Expect expect =>
            [Block("expect only the cases above", expect.Unforeseen, "=> any row has the program compiled again")],
        Emit emit => [Block(emit)],
        _ => throw new UnreachableException(),
    };

    private string[] Block(Repeat repeat) =>
    [
        "repeat until nothing is extended",
        .. RelationPrinter.Indented(repeat.Steps.SelectMany(Blocks).SelectMany(lines => lines)),
    ];

    private string[] Block(Emit emit) =>
        Block(emit.RepeatsWithin is null ? "emit" : "emit each triple once", emit.Rows, emit.Triples.Select(Line));

    private string Line(TripleTemplate triple)
    {
        var terms = triple.Terms.Select(term => ExpressionPrinter.OfOneInput.Print(term, prefixes));
        var guards = triple.Guards.Count == 0 ? "" : $" unless NULL is in {ExpressionPrinter.Names(triple.Guards)}";
        return $"=> {string.Join(' ', terms)}{guards}";
    }
}
