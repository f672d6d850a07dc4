namespace ShexExchange.Reports;

/// <summary>A column of labelled boxes.</summary>
internal sealed class DiagramColumn<T>(string heading, Func<T, string> label)
    where T : notnull
{
    private const double CharacterWidth = 7.3;
    private const double Height = 24;
    private const double Pitch = 32;
    private const double Top = 42;
    private const double Padding = 10;
    private const int LongestLabel = 44;

    private readonly Dictionary<T, double> _middles = [];

    public double Left { get; set; } = 2;

    public double Right => Left + Width;

    public double Bottom { get; private set; } = Top;

    private double Width { get; set; }

    /// <summary>Puts each item as near as it can to the boxes that it is joined to, so that few lines cross.</summary>
    /// <param name="pulls">The heights of the boxes that an item is joined to. With none, it goes last.</param>
    public void Arrange(IEnumerable<T> items, Func<T, IEnumerable<double>> pulls)
    {
        var pulled = items.Select(item => (Item: item, Wanted: pulls(item).Select(pull => (double?)pull).Average()));
        foreach (var (item, wanted) in pulled.OrderBy(each => each.Wanted ?? double.MaxValue))
        {
            _middles[item] = Math.Max(Bottom, wanted ?? Bottom);
            Bottom = _middles[item] + Pitch;
        }

        var longest = _middles.Keys.Select(item => Shown(item).Length).Append(heading.Length).Max();
        Width = (3 * Padding) + (CharacterWidth * longest);
    }

    public bool Has(T item) => _middles.ContainsKey(item);

    public double Middle(T item) => _middles[item];

    /// <summary>An item's lines are drawn in its own group, so that pointing at it lights them up.</summary>
    /// <param name="fault">An item's gravest finding.</param>
    public Markup Render(Func<T, IEnumerable<Markup>> lines, Func<T, ReportEntry?> fault)
    {
        var boxes = _middles.Keys.Select(item => Box(item, lines(item), fault(item)));
        return Markup.Of($"<text class=\"heading\" x=\"{Left}\" y=\"16\">{heading}</text>\n{boxes}");
    }

    private Markup Box(T item, IEnumerable<Markup> lines, ReportEntry? fault)
    {
        var (middle, top) = (Middle(item), Middle(item) - (Height / 2));
        var badge = fault is null ? Markup.None : Markup.Of($"""
            <a href="#finding-{fault.Number}"><title>{fault.Finding.Message}</title>
            <circle cx="{Right - 12}" cy="{middle}" r="9"/>
            <text class="number" x="{Right - 12}" y="{middle + 3.5}">{fault.Number}</text></a>
            """);
        return Markup.Of($"""
            <g class="{fault?.Level.ToString()}"><title>{label(item)}</title>{lines}
            <rect x="{Left}" y="{top}" width="{Width}" height="{Height}" rx="4"/>
            <text x="{Left + (Padding / 2) + 2}" y="{middle + 4}">{Shown(item)}</text>{badge}</g>

            """);
    }

    private string Shown(T item) =>
        label(item) is { Length: > LongestLabel } whole
            ? whole[..(LongestLabel - (char.IsHighSurrogate(whole[LongestLabel - 2]) ? 2 : 1))] + "…"
            : label(item);
}
