using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Files;

public sealed class OutputFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string[] Names => [.. Directory.GetFileSystemEntries(_folder.Path).Select(Path.GetFileName).Order()!];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_a_killed_run_left_is_removed_and_what_a_live_one_holds_is_not()
    {
        using var live = ScratchDirectory.In(_folder.Path);
        using var batch = new OutputBatch(Overwrite.Never, Operation.Unattended);
        batch.Write(_folder.PathOf("finished"), WriteNew);
        string[] kept = [_folder.Write(".other.tmp", ""), .. Directory.GetFiles(_folder.Path), $"{live.Path}/lock"];
        string[] left = [".shexexchange-1.tmp", ".shexexchange-2.lock", ".shexexchange-2-1.tmp"];
        left = [.. left.Append("shexexchange-scratch-1/lock").Select(name => _folder.Write(name, ""))];
        Array.ForEach([.. kept, .. left], file => File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddHours(-1)));

        OutputFile.Write(_folder.PathOf("out"), Operation.Unattended, WriteNew);
        ScratchDirectory.In(_folder.Path).Dispose();

        Assert.DoesNotContain(left, File.Exists);
        Assert.All(kept, file => Assert.True(File.Exists(file), file));
    }

    [Fact]
    public void A_batch_replaces_nothing_until_it_is_committed_and_then_everything()
    {
        string[] paths = [_folder.Write("a", "old"), _folder.PathOf("b"), _folder.Write("c", "old")];
        using (var batch = new OutputBatch(Overwrite.UnlessReadOnly, Operation.Unattended))
        {
            Array.ForEach(paths, path => batch.Write(path, WriteNew));
            Assert.Equal(["old", "old"], paths.Where(File.Exists).Select(File.ReadAllText));
            batch.Commit();
        }

        Assert.Equal(["new", "new", "new"], paths.Select(File.ReadAllText));
        Assert.Equal(["a", "b", "c"], Names);
    }

    [Fact]
    public void When_one_file_of_a_batch_cannot_be_replaced_the_others_are_put_back()
    {
        string[] paths =
            [_folder.Write("a", "old"), _folder.PathOf("b"), _folder.PathOf("c"), _folder.Write("d", "old")];
        using (var batch = new OutputBatch(Overwrite.UnlessReadOnly, Operation.Unattended))
        {
            Array.ForEach(paths, path => batch.Write(path, WriteNew));
            Directory.CreateDirectory(paths[2]);
            Failure.Of(ErrorId.WriteFailed, batch.Commit, $"Cannot write {paths[2]}.");
        }

        Assert.Equal(["old", "old"], paths.Where(File.Exists).Select(File.ReadAllText));
        Assert.Equal(["a", "c", "d"], Names);
    }

    [Fact]
    public void A_rename_is_tried_again_until_its_obstacle_has_gone()
    {
        var path = _folder.PathOf("out");
        OutputFile.Write(path, Operation.Unattended, stream =>
        {
            WriteNew(stream);
            Directory.CreateDirectory(path);
            new Thread(() =>
            {
                Thread.Sleep(100);
                Directory.Delete(path);
            }).Start();
        });

        Assert.Equal("new", File.ReadAllText(path));
    }

    [Fact]
    public void A_target_that_is_held_open_is_found_before_the_work()
    {
        var path = _folder.Write("out", "old");
        using var held = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);

        Failure.Of(
            ErrorId.WriteFailed,
            () => OutputFile.Write(path, Operation.Unattended, _ => Assert.Fail("The work was begun.")),
            "Another program has it open.");
    }

    [Fact]
    public void Work_that_was_stopped_as_it_ended_replaces_nothing()
    {
        var path = _folder.Write("out", "old");
        using var stop = new CancellationTokenSource();
        var operation = new Operation(_ => { }, _ => { }, stop.Token);

        Assert.Throws<OperationCanceledException>(() => OutputFile.Write(path, operation, _ => stop.Cancel()));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["out"], Names);
    }

    private static void WriteNew(Stream stream) => stream.Write("new"u8);
}
