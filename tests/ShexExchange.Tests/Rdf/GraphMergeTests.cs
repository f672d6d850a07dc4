using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Rdf;

public sealed class GraphMergeTests
{
    private const string Nulls =
        ":s :p _:null-1, <urn:x-shexexchange:null:1>, '1'^^<urn:x-shexexchange:null> . _:null-1 :q 1 .";

    [Fact]
    public void A_triple_that_two_graphs_have_is_there_once() => Graphs.AssertSame(
        Graphs.Of(":a :p 1, 2, 3 . :g { :a :p 1, 4 } :h { :a :p 1 }"),
        Merge(":a :p 1, 2 . :g { :a :p 1 }", "", ":a :p 2, 3 . :g { :a :p 1, 4 } :h { :a :p 1 }"));

    [Fact]
    public void Blank_nodes_stay_apart_whatever_their_labels() => Graphs.AssertSame(
        Graphs.Of("_:a :p _:b . _:c :p _:d . _:d :p _:e . _:e :p _:c . _:f { _:f :p [] } _:g :p [] ."),
        Merge("_:b :p _:b-2 .", "_:b :p _:b-2-2 . _:b-2-2 :p _:b-2 . _:b-2 :p _:b .", "_:b {_:b :p []}", "[] :p []."));

    [Fact]
    public void A_label_changes_only_where_it_must() => Assert.Equal(
        "_:a <http://e/p> _:b .\n_:b-2 <http://e/p> _:c .\n",
        Graphs.Write(Merge("_:a :p _:b .", "_:b :p _:c ."), RdfFormat.NTriples, sort: true));

    [Fact]
    public void Nulls_stay_apart_and_stay_nulls_also_in_a_file()
    {
        var merged = Merge(Nulls, Nulls);
        var saved = Graphs.Read(Graphs.Write(merged, RdfFormat.Turtle), RdfFormat.Turtle);

        Assert.Equal((8, 6, 6), (merged.TripleCount, merged.NullCount, saved.NullCount));
        Graphs.AssertSame(Graphs.Of(Nulls + Nulls.Replace("-1", "-2").Replace(":1", ":2").Replace("'1", "'2")), saved);
    }

    [Fact]
    public void Each_namespace_keeps_a_prefix()
    {
        var merged = Merge(
            "PREFIX ex: <urn:a:>", "PREFIX ex: <urn:b:> PREFIX ex2: <urn:c:> PREFIX : <urn:d:>", "PREFIX ex: <urn:c:>");

        Assert.Equal(
            [":http://e/", "ex:urn:a:", "ex2:urn:c:", "ex3:urn:b:", "ns2:urn:d:"],
            merged.Prefixes.Namespaces.Where(each => each.Key != "xsd").Select(each => $"{each.Key}:{each.Value}"));
    }

    private static RdfGraph Merge(params string[] graphs)
    {
        var merge = new GraphMerge();
        Array.ForEach(graphs, graph => merge.Add(Graphs.Of(graph), Operation.Unattended));
        return merge.Build();
    }
}
