using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Applies the value of an <c>@context</c> to an active context (section 4.1). Nothing is fetched.</summary>
internal sealed class ContextReader(string? baseIri, Operation operation)
{
    /// <summary>Where each term is built on the last, their IRIs take room by the square of their number.</summary>
    private static readonly Limit Terms = new(20_000, "terms in one JSON-LD context");

    private static readonly string[] Settings =
        ["@base", "@direction", "@import", "@language", "@propagate", "@protected", "@version", "@vocab"];

    /// <summary>A scoped context is met again at each use of its term, and mostly on the same active context.</summary>
    private readonly Dictionary<(JsonLdContext, JsonTree, Scope), JsonLdContext> _scoped = [];

    /// <summary>Where a context stands.</summary>
    public enum Scope
    {
        /// <summary>In a node.</summary>
        Embedded,

        /// <summary>In a property's term. Only here may it change protected terms.</summary>
        Property,

        /// <summary>In a type's term. By default it does not reach the nodes inside.</summary>
        Type,
    }

    public JsonLdContext Initial { get; } = new(baseIri);

    public JsonLdContext ApplyScoped(JsonLdContext active, JsonLdTerm? term, Scope scope) =>
        term?.Context is { } local
            ? _scoped.GetOrAdd((active, local, scope), _ => Apply(active, local, scope))
            : active;

    public JsonLdContext Apply(JsonLdContext active, JsonTree local, Scope scope)
    {
        var propagates = (local.IsObject ? local.Find("@propagate")?.IsTrue : null) ?? scope != Scope.Type;
        var result = propagates ? active : active with { Previous = active.Previous ?? active };
        foreach (var context in local.OneOrMany)
        {
            if (!context.IsNull)
            {
                result = Define(ApplySettings(result, context), context, scope);
            }
            else if (result.HasProtectedTerms && scope != Scope.Property)
            {
                throw context.Mistake("A context with protected terms cannot be cleared.");
            }
            else
            {
                result = Initial with { Previous = propagates ? null : result.Previous };
            }
        }

        return result;
    }

    public static void CheckDirection(JsonTree? direction)
    {
        if (direction?.TextOrNull is not (null or "ltr" or "rtl"))
        {
            throw direction.Unexpected("ltr or rtl");
        }
    }

    private static JsonLdContext ApplySettings(JsonLdContext active, JsonTree context)
    {
        if ((context.IsString ? context : context.Find("@import")) is { } remote)
        {
            throw new ExchangeException(
                ErrorId.SourceFailed,
                $"{remote.Location} needs the context {Wording.Quote(remote.Text)}, and nothing is ever fetched. "
                + "Put the context in the document.",
                remote.Location.File);
        }

        if (context.Find("@version") is { Number: not "1.1" } version)
        {
            throw version.Unexpected("the version 1.1");
        }

        CheckDirection(context.Find("@direction"));
        if (context.Find("@base") is { } given)
        {
            active = active with
            {
                BaseIri = given.IsNull ? null : DocumentTerms.Iri(given.Text, active.BaseIri, given.Location),
            };
        }

        if (context.Find("@vocab") is { } vocabulary)
        {
            active = active with
            {
                Vocabulary = vocabulary.IsNull ? null : active.Resolve(active.ExpandTerm(vocabulary.Text), vocabulary),
            };
        }

        return context.Find("@language") is { } language ? active with { Language = language.TextOrNull } : active;
    }

    /// <summary>Each term comes after those of this context that it is spelled with.</summary>
    private static IEnumerable<string> InOrderOfUse(JsonTree context)
    {
        var isDone = new Dictionary<string, bool>();
        var path = new Stack<string>();
        foreach (var name in context.Members.Keys.Except(Settings).Where(name => isDone.TryAdd(name, false)))
        {
            for (path.Push(name); path.TryPeek(out var current);)
            {
                var needed = TermDefiner.TermsUsedBy(current, context)
                    .FirstOrDefault(used => !isDone.GetValueOrDefault(used) && !Settings.Contains(used));
                if (needed is null)
                {
                    isDone[current] = true;
                    yield return path.Pop();
                }
                else if (isDone.TryAdd(needed, false))
                {
                    path.Push(needed);
                }
                else
                {
                    throw context[needed].Mistake($"The term {Wording.Quote(needed)} is defined by way of itself.");
                }
            }
        }
    }

    private JsonLdContext Define(JsonLdContext active, JsonTree context, Scope scope)
    {
        Terms.Check(context.Members.Count - Settings.Count(context.Members.ContainsKey), context.Location);
        var protectsAll = context.Find("@protected")?.IsTrue ?? false;
        var scoping = new List<JsonLdTerm>();
        foreach (var name in InOrderOfUse(context))
        {
            operation.ThrowIfStopped();
            var (earlier, definition) = (active.TermOf(name), context[name]);
            var without = active with { Terms = active.Terms.Remove(name) };
            var term = new TermDefiner(without, name, definition).Define(protectsAll);
            if (earlier is { IsProtected: true } && scope != Scope.Property)
            {
                term = term?.MeansTheSameAs(earlier) == true
                    ? earlier
                    : throw definition.Mistake($"The term {Wording.Quote(name)} is protected, and cannot be changed.");
            }

            active = term is null ? without : without.With(name, term);
            if (term?.Context is not null)
            {
                scoping.Add(term);
            }
        }

        // A mistake in a scoped context is one even if its term is never used.
        scoping.ForEach(term => Apply(active, term.Context!, Scope.Property));
        return active;
    }
}
