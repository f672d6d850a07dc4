using System.Text;
using ShexExchange.Expressions;

namespace ShexExchange.Rules;

/// <summary>A place in a template: which argument fills it, and how that is written there.</summary>
internal sealed record TemplateSlot(int Argument, ArgumentEncoding Encoding = ArgumentEncoding.None)
{
    /// <summary>The expression for what stands in it.</summary>
    public Expression Over(IReadOnlyList<Expression> arguments)
    {
        // Digits are never encoded.
        var value = arguments[Argument];
        var isKept = Encoding == ArgumentEncoding.None || (value.IsWhole && Encoding.Keeps('-'));
        return isKept ? value : new Encode(Encoding).Of(value).Folded();
    }
}

/// <summary>Fixed text with slots between: <c>Parts[0] Slots[0] Parts[1] ... Parts[n]</c>.</summary>
/// <param name="Slots">An argument may fill several, or none.</param>
internal sealed record Template(IReadOnlyList<string> Parts, IReadOnlyList<TemplateSlot> Slots)
{
    /// <summary>The first argument and nothing else.</summary>
    public static Template Identity { get; } = InOrder(["", ""]);

    public static Template Fixed(string text) => new([text], []);

    /// <summary>With one argument after another between these texts, each as it is.</summary>
    public static Template InOrder(IReadOnlyList<string> parts) =>
        new(parts, [.. Enumerable.Range(0, parts.Count - 1).Select(argument => new TemplateSlot(argument))]);

    public Template WithPrefix(string prefix) => new([prefix + Parts[0], .. Parts.Skip(1)], Slots);

    /// <summary>With this encoding in every slot.</summary>
    public Template WithEncoding(ArgumentEncoding encoding) =>
        new(Parts, [.. Slots.Select(slot => slot with { Encoding = encoding })]);

    public bool Uses(int argument) => Slots.Any(slot => slot.Argument == argument);

    /// <summary>The text that it makes of these values.</summary>
    public string Spell(IReadOnlyList<string> arguments) =>
        Fill(slot => slot.Encoding.Encode(arguments[slot.Argument]));

    /// <summary>The expression for the text that it makes of these.</summary>
    public Expression Over(IReadOnlyList<Expression> arguments)
    {
        var filled = Slots.SelectMany((slot, i) => new[] { slot.Over(arguments), Constant.Of(Parts[i + 1]) });
        return Concatenate.All(filled.Prepend(Constant.Of(Parts[0])));
    }

    public string Fill(Func<TemplateSlot, string> textOf)
    {
        var text = new StringBuilder(Parts[0]);
        for (var i = 0; i < Slots.Count; i++)
        {
            text.Append(textOf(Slots[i])).Append(Parts[i + 1]);
        }

        return text.ToString();
    }

    public bool Equals(Template? other) =>
        other is not null && Parts.SequenceEqual(other.Parts) && Slots.SequenceEqual(other.Slots);

    public override int GetHashCode() => HashCode.Combine(Parts[0], Parts[^1], Slots.Count);
}
