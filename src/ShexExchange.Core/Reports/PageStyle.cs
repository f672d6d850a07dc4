namespace ShexExchange.Reports;

internal static class PageStyle
{
    public const string Sheet = """
        :root {
            color-scheme: light dark;
            --ink: light-dark(#1c2127, #e6e9ed);
            --quiet: light-dark(#5c6670, #9aa4af);
            --paper: light-dark(#fff, #14181d);
            --panel: light-dark(#f5f7f9, #1e242b);
            --line: light-dark(#c9d0d7, #414b56);
            --accent: light-dark(#0b5cad, #6cb2ff);
            --tone: var(--quiet);
        }

        .Passed { --tone: light-dark(#17753a, #56c980); }
        .Error { --tone: light-dark(#c01f28, #ff7b80); }
        .Warning { --tone: light-dark(#946200, #e6b450); }

        body {
            max-width: 76rem;
            margin: 2rem auto;
            padding: 0 1.5rem;
            font: 15px/1.5 system-ui, sans-serif;
            color: var(--ink);
            background: var(--paper);
        }
        h1 { margin: 0; font-size: 1.6rem; }
        h2 { margin: 2rem 0 0; font-size: 1.15rem; }
        h3 { margin: 0; font-size: 1rem; color: var(--tone); }
        h1, h3, p { overflow-wrap: anywhere; }
        p { margin: .35rem 0; }
        a { color: var(--accent); }
        .quiet { color: var(--quiet); font-weight: normal; }

        .verdicts {
            display: grid;
            grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr));
            gap: .75rem;
            margin: 1.25rem 0;
            padding: 0;
            list-style: none;
        }
        .verdicts li { padding: .6rem .9rem; border-top: 4px solid var(--tone); background: var(--panel); }
        .verdicts h2 { margin: 0; font-size: 1rem; }
        .verdicts b { margin-right: .4rem; font-size: 1.4rem; color: var(--tone); }
        .verdicts p { font-size: .85rem; }

        details { margin-top: 1.5rem; }
        summary { cursor: pointer; }
        summary h2 { display: inline; margin-right: .5rem; }
        article {
            margin: .75rem 0;
            padding: .6rem 1rem;
            border-left: 4px solid var(--tone);
            background: var(--panel);
            break-inside: avoid;
        }
        article:target { outline: 2px solid var(--tone); }
        .hint::before { content: "Hint: "; font-weight: 600; }

        .witness {
            display: flex;
            flex-wrap: wrap;
            align-items: start;
            gap: .5rem 1.5rem;
            margin: .6rem 0;
            overflow-x: auto;
        }
        table { border-collapse: collapse; font: 13px/1.4 ui-monospace, Consolas, monospace; }
        caption { font-weight: 600; text-align: left; white-space: pre; }
        th, td {
            padding: .15rem .6rem;
            border: 1px solid var(--line);
            background: var(--paper);
            text-align: left;
            white-space: pre;
        }

        .diagram { overflow-x: auto; }
        svg { max-width: 100%; min-width: 50rem; height: auto; font: 12px ui-monospace, Consolas, monospace; }
        svg text { fill: var(--ink); white-space: pre; }
        svg rect { fill: var(--panel); stroke: var(--tone); }
        svg .Error rect, svg .Warning rect { stroke-width: 2; }
        svg circle { fill: var(--tone); }
        svg .heading { font: 600 13px system-ui, sans-serif; fill: var(--quiet); }
        svg .number { font-size: 10px; font-weight: 600; fill: var(--paper); text-anchor: middle; }
        svg g > path { fill: none; stroke: var(--line); stroke-width: 1.2; }
        svg g > path.reference { stroke: var(--tone); marker-end: url(#arrow); }
        svg g > path.reference:not(.Warning) { stroke: var(--quiet); }
        svg g > path.weak { stroke-dasharray: 5 4; }
        svg g:hover > path:is(.flow, .reference, .reference.weak) { stroke: var(--accent); stroke-width: 2.2; }
        marker path { fill: context-stroke; }

        """;
}
