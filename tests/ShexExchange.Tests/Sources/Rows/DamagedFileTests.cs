using System.Text;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

public class DamagedFileTests
{
    [Fact]
    public void Mutated_files_are_read_or_refused()
    {
        using var folder = new ScratchFolder();
        var feed = new TextFileFeed(new QualifiedName("T"), folder.PathOf("T.csv"), ReadingOptions.Default);
        string[] samples =
        [
            .. TextFileTests.LayoutNames.Select(layout => TextFileTests.Saved(layout.Data)),
            $"{ExactText.Marker}\nid,title,price,due\n1,'=1,1e3,6 May 2031 12:00 AM\n"
                + "2,',\"1 000,5\",2031-05-06T00:00:00.000\n",
        ];

        Mutations.AreReadOrRefused(samples, mutant =>
        {
            folder.Write("T.csv", mutant);
            feed.Describe(Operation.Unattended);
            Reading.Of(feed, (mutant.Length % 4) switch
            {
                0 => "title",
                1 => "id BIT, title BLOB, price FLOAT, due DATETIMEOFFSET",
                _ => "id INT, title, price DECIMAL, due DATE",
            });
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_cells_are_read_back_across_every_boundary(int seed)
    {
        var random = new Random(seed);
        string[] pieces = ["a", "bcdefghijklmnop", "é", "😀", ",", "\"", "\n", "\r\n", "\r", " ", "\\", "(", ";"];
        var rows = Enumerable.Range(0, 12_000)
            .Select(row =>
                Enumerable.Range(0, 3)
                    .Select(_ => string.Concat(random.GetItems(pieces, row == 7000 ? 50_000 : random.Next(1, 6))))
                    .ToArray())
            .ToArray();
        var (text, lines, line) = (new StringBuilder("a,b,c\n"), new List<long>(), 2);
        foreach (var row in rows)
        {
            var record = string.Join(
                ',',
                row.Select(cell =>
                    cell.AsSpan().ContainsAny(",\r\n") || cell[0] == '"' ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell));
            text.Append(record).Append(random.GetItems(["\n", "\r\n", "\r"], 1)[0]);
            lines.Add(line);
            line += record.ReplaceLineEndings("\n").Count(c => c == '\n') + 1;
        }

        var reading = Reading.OfFile(text.ToString(), "a, b, c");

        Assert.Equal(rows.Select(row => string.Join('|', row)), reading.Rows);
        Assert.Equal(lines, reading.Positions);
    }

    [Fact]
    public void A_compressed_file_that_was_cut_short_is_refused()
    {
        var first =
            TextFileTests.Compressed(Encoding.UTF8.GetBytes("a\n" + string.Join('\n', Enumerable.Range(0, 50))));
        byte[] both = [.. first, .. TextFileTests.Compressed("\nlast"u8.ToArray())];

        Assert.Equal(
            [50, 50, 51], new[] { first, [.. first, 0, 0, 0], both }.Select(content => Read(content).Rows.Length));
        Assert.All(
            Enumerable.Range(0, both.Length).Where(length => length != first.Length),
            length =>
                Failure.Of(ErrorId.MalformedFile, () => Read(both[..length]), "T.csv.gz is damaged or cut short"));

        static Reading Read(byte[] content) => Reading.OfFile(content, "a", name: "T.csv.gz");
    }

    [Theory]
    [InlineData("1,\"", 'x', 65 << 20, "bytes in one row")]
    [InlineData("1", ',', 200_000, "cells in one row")]
    public void A_row_without_end_meets_a_limit(string start, char filler, int length, string limit)
    {
        var content = new byte[length];
        content.AsSpan().Fill((byte)filler);
        Encoding.UTF8.GetBytes("a,b\n" + start, content);

        Failure.Of(ErrorId.LimitExceeded, () => Reading.OfFile(content, "a, b"), "T.csv:2", limit);
    }

    [Theory]
    [InlineData("a,b\n", '\n', "LimitExceeded")]
    [InlineData("a,b\n", 'x', "LimitExceeded")]
    [InlineData("", '\n', "MalformedFile")]
    public void A_compressed_file_that_expands_without_end_is_refused(string start, char filler, string id)
    {
        var member = TextFileTests.Compressed(Encoding.UTF8.GetBytes(new string(filler, 1 << 20)));
        byte[] gigabyte =
            [
                .. TextFileTests.Compressed(Encoding.UTF8.GetBytes(start + filler)),
                .. Enumerable.Repeat(member, 1024).SelectMany(bytes => bytes),
            ];

        Failure.Of(Enum.Parse<ErrorId>(id), () => Reading.OfFile(gigabyte, "a, b", name: "T.csv.gz"), "T.csv.gz");
    }

    [Fact]
    public void A_value_in_memory_meets_the_limit_of_a_cell()
    {
        var rows = new RowCollector();
        rows.Add(["a"], [new byte[33 << 20]]);

        Failure.Of(
            ErrorId.LimitExceeded,
            () => Reading.Of(new MemoryFeed(new QualifiedName("T"), rows.Groups, false, ReadingOptions.Default), "a"),
            "column a",
            "one cell");
    }

    [Fact]
    public void Reading_stops_when_it_is_cancelled()
    {
        using var folder = new ScratchFolder();
        var feed = new TextFileFeed(new QualifiedName("T"), folder.Write("T.csv", "a\n1\n"), ReadingOptions.Default);

        Assert.Throws<OperationCanceledException>(
            () =>
                feed.Read([], new Reading(), new Operation(_ => { }, _ => { }, new CancellationToken(canceled: true))));
    }
}
