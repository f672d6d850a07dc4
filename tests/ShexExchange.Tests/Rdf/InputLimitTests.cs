using System.Text;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;
using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Rdf;

/// <summary>What is just within a stated limit is read, and what is just past it is refused.</summary>
public sealed class InputLimitTests
{
    private const string Root = $"<rdf:RDF xmlns:rdf='{RdfVocabulary.Namespace}' xmlns='http://e/'>";

    [Theory]
    [InlineData("a.nt", "<a:s> <a:p> \"é\\u00e9", "\" .\n")]
    [InlineData("a.jsonld", "{ \"a:p\": \"é\\u00e9", "\" }")]
    [InlineData("a.rdf", Root + "<rdf:Description><p>é&#xe9;", "</p></rdf:Description></rdf:RDF>")]
    public void The_longest_string_is_counted_in_characters(string name, string start, string end)
    {
        const int CharactersInStart = 2;
        using var folder = new ScratchFolder();

        Assert.Equal(1, Read(CharacterWindow.LongestToken).TripleCount);
        Failure.Of(ErrorId.LimitExceeded, () => Read(CharacterWindow.LongestToken + 1), name + ":1", "67,108,864");

        RdfGraph Read(int length)
        {
            var bytes = Encoding.UTF8.GetBytes(start + new string('x', length - CharactersInStart) + end);
            return RdfReader.Read(folder.Write(name, bytes), Operation.Unattended);
        }
    }

    [Theory]
    [InlineData(RdfFormat.Turtle, "<a:s> <a:p> ", "[ <a:p> ", "1", " ]", " .", 200)]
    [InlineData(RdfFormat.JsonLd, "", "{ \"a:p\": ", "1", " }", "", 200)]
    [InlineData(RdfFormat.RdfXml, Root, "<C><p>", "<C/>", "</p></C>", "</rdf:RDF>", 99)]
    public void Two_hundred_levels_are_read(
        RdfFormat format, string start, string opening, string inside, string closing, string end, int most)
    {
        Assert.InRange(Read(most).TripleCount, 199, 201);
        Failure.Of(ErrorId.LimitExceeded, () => Read(most + 1), "200 levels");

        RdfGraph Read(int depth) => Graphs.Read(
            start + Repeat(depth, _ => opening) + inside + Repeat(depth, _ => closing) + end, format);
    }
}
