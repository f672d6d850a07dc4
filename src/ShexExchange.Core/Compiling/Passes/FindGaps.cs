using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>
/// Finds the nodes that lack a property which one of their shapes requires, and sorts them by what they need.
/// </summary>
internal sealed class FindGaps(
    ProgramBuilder program, MatchedRules rules, Forecast forecast, ClassRelations classes, Prefixes prefixes)
{
    private readonly List<Gap> _gaps = [];
    private readonly List<UnforeseenCases> _unforeseen = [];

    public static ShapedNodes AddTo(
        ProgramBuilder program, MatchedRules rules, Forecast forecast, ClassRelations classes, Prefixes prefixes)
    {
        var pass = new FindGaps(program, rules, forecast, classes, prefixes);
        foreach (var need in forecast.Needs)
        {
            pass.Find(need);
        }

        if (pass._unforeseen.Count > 0)
        {
            program.Add(new Expect(Union.All(pass._unforeseen.Select(cases => cases.Answers.WithoutColumns()))));
        }

        return new ShapedNodes(forecast.Families, classes, pass._gaps, pass._unforeseen);
    }

    private void Find(Need need)
    {
        var lacking = need.Required.Select(constraint => Lacking(need.Family, constraint)).OfType<Relation>().ToList();
        if (lacking.Count == 0)
        {
            return;
        }

        var owner = need.HasQuestions ? need.Family.Name : need.Shapes.Single().Name;
        var name = $"{owner} without {prefixes.ShortenPredicate(need.Predicate)}";
        var nodes = program.Define(name, Questions(need).Aggregate(Union.Any(lacking).Distinct(), Ask));
        ValueList<Field> answers = [.. nodes.Fields.Except(need.Family.Layout.Fields)];
        var (situations, areAll) = forecast.CasesOf(need);
        ValueList<ValueList<Constant>> foreseen = [.. situations.Select(situation => AnswersIn(need, situation))];
        foreach (var (situation, given) in situations.Zip(foreseen))
        {
            var members = nodes.Where(answers.Zip(given, (answer, value) => answer.IsEqualTo(value)));
            var own = need.HasQuestions
                ? program.Define($"{name} as {situation.Shapes}", members.Project(need.Family.Layout.Fields))
                : nodes;
            _gaps.Add(new Gap(need.Family, own, situation.Completion));
        }

        if (!areAll)
        {
            var others = nodes.Project(answers).NotAmong(new LiteralRows(answers, foreseen)).Distinct();
            _unforeseen.Add(new UnforeseenCases(need, program.Define($"{name} unforeseen", others)));
        }
    }

    private static ValueList<Constant> AnswersIn(Need need, Situation situation) =>
        [.. need.AnswersIn(situation).Select(answer => Constant.Of(answer ? 1 : 0))];

    private static Relation Ask(Relation nodes, Question question)
    {
        var names = new DistinctNames(nodes.Fields.Select(field => field.Name));
        var name = names.Claim(ProgramBuilder.Identifier(question.Words));
        return question.Yes.Count == 0
            ? nodes.Project([.. nodes.Fields, new Output(name, Constant.Of(0))])
            : new Marked(nodes, Union.Any(question.Yes), new Field(name, ValueKind.Integer));
    }

    /// <summary>In the order of <see cref="Need.AnswersIn"/>.</summary>
    private IEnumerable<Question> Questions(Need need)
    {
        if (!need.HasQuestions)
        {
            return [];
        }

        var (family, predicate) = (need.Family, need.Predicate);
        Question[] hasValue = need.Extras.Count > 0 ? [new("has value", Subjects(family, predicate, []))] : [];
        return
        [
            .. hasValue,
            .. need.Shapes.Select(shape => new Question($"is {shape}", [classes[new NodeClass(family, shape)]])),
            .. need.Extras.Select(
                extra => new Question($"meets {extra.Owner}", Subjects(family, predicate, extra.Values))),
        ];
    }

    /// <summary>
    /// The nodes that have the constraint's shape and no value that counts for it. Null if the plans show that there is
    /// none.
    /// </summary>
    private Relation? Lacking(Family family, PropertyConstraint constraint)
    {
        var supplied = Subjects(family, constraint.Predicate, constraint.IsExtra ? constraint.Values : []);
        var sources = classes.SourcesOf(new NodeClass(family, constraint.Owner));
        var doubtful = sources.Where(source => !supplied.Exists(source.IsWithin)).ToArray();
        if (doubtful.Length == 0)
        {
            return null;
        }

        var nodes =
            doubtful.Length == sources.Count ? classes[new NodeClass(family, constraint.Owner)] : Union.Any(doubtful);
        return supplied.Count == 0 ? nodes : nodes.NotAmong(Union.Any(supplied));
    }

    /// <summary>
    /// For each fact that may give it, the nodes that have a value for the predicate which meets the tests.
    /// </summary>
    private List<Relation> Subjects(Family family, string predicate, IReadOnlyList<NodeConstraint> tests) =>
    [
        .. from fact in family.Outgoing
           let all = rules.MatchesOf(fact, predicate)
           let matches = all is null ? null : MeetsConstraints.Narrow(all, fact.Object, tests, meets: true)
           where matches is not null
           select matches.Project(matches.Columns(fact.Subject, family.Layout)),
    ];

    /// <param name="Yes">The nodes for which the answer is yes.</param>
    private sealed record Question(string Words, IReadOnlyList<Relation> Yes);
}
