using ShexExchange.Algebra;
using ShexExchange.Languages;

namespace ShexExchange.Compiling;

/// <summary>Collects the steps that the passes add, and gives each relation a name of its own.</summary>
internal sealed class ProgramBuilder
{
    private readonly List<Section> _sections = [];
    private readonly DistinctNames _names = new();
    private List<Step> _steps = [];

    /// <summary>The steps that follow belong to a new section.</summary>
    public void Begin(Phase phase, string title)
    {
        _steps = [];
        _sections.Add(new Section(phase, title, _steps));
    }

    public void Add(Step step) => _steps.Add(step);

    /// <param name="words">What the rows are, in words that may hold any character.</param>
    public Named Define(string words, Relation rows)
    {
        var name = new Named(_names.Claim(Identifier(words)), rows.Fields);
        Add(new Define(name, rows));
        return name;
    }

    public void Require(IEnumerable<Requirement> requirements)
    {
        if (requirements.ToArray() is [_, ..] some)
        {
            Add(new Require(some));
        }
    }

    /// <summary>What <paramref name="addSteps"/> adds becomes the body of a loop.</summary>
    public T Repeat<T>(Func<T> addSteps)
    {
        var (outer, body) = (_steps, new List<Step>());
        _steps = body;
        var result = addSteps();
        _steps = outer;
        Add(new Repeat(body));
        return result;
    }

    public ChaseProgram Build() => new(_sections);

    /// <summary>The runs of letters and digits, joined by underscores.</summary>
    public static string Identifier(string words)
    {
        var spaced = string.Concat(words.Select(c => char.IsLetterOrDigit(c) ? c : ' '));
        return string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("rows"));
    }
}
