using System.Text;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Makes a constructor from its declaration.</summary>
internal sealed class ConstructorBinder(NameScope<Table> tables, string? baseIri)
{
    public Constructor Bind(ConstructorSyntax syntax)
    {
        var name = syntax.Name.Text;
        if (syntax.Name.IsKeyword("iri"))
        {
            throw Mistakes.At(
                syntax.Name.Location,
                $"A constructor cannot be called `{name}`, since IRI(x) takes a value as an IRI.");
        }

        if (syntax is { Kind: RdfTermKind.Literal, Shape: not null })
        {
            throw Mistakes.At(syntax.Name.Location, $"`{name}` makes literals, and a literal cannot have a shape.");
        }

        var scope = new NameScope<int>("parameter") { Advice = "Write {{ and }} for braces that are text." };
        for (var i = 0; i < syntax.Parameters.Count; i++)
        {
            scope.Declare(syntax.Parameters[i], i);
        }

        string[] parameters = [.. syntax.Parameters.Select(parameter => parameter.Text)];
        var template = syntax.Template is { } text ? ParseTemplate(text, ReadSlot) : null;
        var constructor = syntax.Kind switch
        {
            RdfTermKind.Iri => Constructor.Iri(
                name, parameters, template is null ? null : AsIri(template, syntax.Template!.Location), baseIri),
            RdfTermKind.BlankNode => Constructor.Blank(name, parameters, template),
            RdfTermKind.Literal => Constructor.Literal(name, parameters, template!),
        };
        constructor = constructor with { Shape = syntax.Shape, Location = syntax.Name.Location };
        return syntax.Lookup is null ? constructor : WithLookup(constructor, syntax);

        TemplateSlot ReadSlot(Token inBraces)
        {
            // A parameter's own name may begin with a mark, as [+x] does.
            var isName = parameters.Contains(inBraces.Text, StringComparer.OrdinalIgnoreCase);
            var marked = isName ? null : SlotMarks.AtStartOf(inBraces.Text);
            var rest = inBraces.Text[(marked is null ? 0 : 1)..];
            var argument = scope.Resolve(inBraces with { Text = rest is ['[', .. var inner, ']'] ? inner : rest });
            if (marked is not null && syntax.Kind != RdfTermKind.Iri)
            {
                throw Mistakes.At(
                    inBraces.Location,
                    $"{{{inBraces.Text}}} says how to encode a value, which only the template of an IRI does.",
                    $"Write {{{rest}}}.");
            }

            var usual = syntax.Kind == RdfTermKind.Iri ? ArgumentEncoding.IriSafe : ArgumentEncoding.None;
            return new TemplateSlot(argument, marked ?? usual);
        }
    }

    private static Template ParseTemplate(Token token, Func<Token, TemplateSlot> readSlot)
    {
        var (parts, slots) = (new List<string>(), new List<TemplateSlot>());
        var (part, text) = (new StringBuilder(), token.Text);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is not ('{' or '}') || (i + 1 < text.Length && text[i + 1] == text[i]))
            {
                part.Append(text[i]);
                i += text[i] is '{' or '}' ? 1 : 0;
            }
            else if (text[i] == '{' && text.IndexOf('}', i) is >= 0 and var end)
            {
                slots.Add(readSlot(token with { Text = text[(i + 1)..end] }));
                parts.Add(part.ToString());
                part.Clear();
                i = end;
            }
            else
            {
                throw Diagnostics.SyntaxError(
                    token.Location,
                    $"This template has a '{text[i]}' with no partner.",
                    "Write {{ and }} for braces that are text.");
            }
        }

        return new Template([.. parts, part.ToString()], slots);
    }

    private Template AsIri(Template template, SourceLocation location)
    {
        foreach (var c in string.Concat(template.Parts))
        {
            if (NameCharacters.IsBarredFromIri(c))
            {
                throw Mistakes.At(
                    location, $"An IRI cannot hold {Wording.Quote(c.ToString())}.", $"Write it as %{(int)c:X2}.");
            }
        }

        return Constructor.Absolute(template, baseIri)
            ?? throw Mistakes.At(
                location,
                "This template makes relative IRIs.",
                "Start it with a scheme such as http://, or declare BASE <...>.");
    }

    private Constructor WithLookup(Constructor constructor, ConstructorSyntax syntax)
    {
        // What an ELSE makes is not tested on the data.
        if (constructor.NeedsIriCheck && constructor.Template!.Slots.Any(slot => slot.Encoding.Keeps(':')))
        {
            throw Mistakes.At(
                syntax.Template!.Location,
                "The template after ELSE must make an IRI of any value.",
                "Start it with a scheme such as http://, and write {x} or {+x} in it.");
        }

        var lookup = BindLookup(syntax.Lookup!, constructor.Parameters.Count);
        return constructor with { Lookup = lookup, BaseIri = baseIri };
    }

    private Lookup BindLookup(LookupSyntax syntax, int arity)
    {
        var table = tables.Resolve(syntax.Table);
        Column[] columns = [.. syntax.Columns.Select(table.RequireColumn)];
        return columns.Length == arity + 1 && arity > 0
            ? new Lookup(table, columns[..^1], columns[^1])
            : throw Mistakes.At(
                syntax.Table.Location,
                $"This lookup names {Wording.Count(columns.Length, "column")} for {Wording.Count(arity, "parameter")}.",
                "Name one column for each parameter, then the one that holds the IRI.");
    }
}
