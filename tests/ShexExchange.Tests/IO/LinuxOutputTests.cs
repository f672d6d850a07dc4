using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Files;

[SupportedOSPlatform("linux")]
public sealed partial class LinuxOutputTests : IDisposable
{
    private const string AccessAcl = "system.posix_acl_access";

    /// <summary><c>user::rw-, user:4321:r--, group::---, mask::r--, other::---</c>, as the kernel keeps it.</summary>
    private static readonly byte[] Acl = Convert.FromHexString(
        "02000000" + "01000600FFFFFFFF" + "02000400E1100000" + "04000000FFFFFFFF" + "10000400FFFFFFFF"
        + "20000000FFFFFFFF");

    private readonly ScratchFolder _folder;

    public LinuxOutputTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These are features of Linux's file systems.");
        _folder = new ScratchFolder();
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("600")]
    [InlineData("666")]
    [InlineData("440")]
    public void The_mode_is_kept_from_before_the_first_byte(string mode)
    {
        var target = _folder.Write("out", "old");
        Run("chmod", mode, target);

        OutputFile.Write(
            target,
            Operation.Unattended,
            _ => Assert.Equal(mode, Run("stat", "-c%a", Directory.GetFiles(_folder.Path, "*.tmp").Single())),
            Overwrite.Always);

        Assert.Equal(mode, Run("stat", "-c%a", target));
    }

    [Fact]
    public void The_owner_and_the_group_are_kept()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "Only root can give a file away.");
        var target = _folder.Write("out", "old");
        Run("chown", "4321:8765", target);

        Replace(target);

        Assert.Equal("4321:8765", Run("stat", "-c%u:%g", target));
    }

    [Fact]
    public void An_ACL_is_kept_and_the_folders_default_is_not_added()
    {
        var (with, without) = (_folder.Write("with", "old"), _folder.Write("without", "old"));
        using (var file = File.OpenHandle(with))
        {
            Assert.SkipUnless(UnixFile.TrySetAttribute(file, AccessAcl, Acl), "This file system has no ACLs.");
        }

        Replace(with);
        Assert.Equal(Acl, UnixFile.AttributeOf(with, AccessAcl));

        Assert.Equal(0, SetAttribute(_folder.Path, "system.posix_acl_default", Acl, Acl.Length, 0));
        Replace(without);
        Replace(_folder.PathOf("fresh"));
        Assert.Null(UnixFile.AttributeOf(without, AccessAcl));
        Assert.Equal(Acl, UnixFile.AttributeOf(_folder.PathOf("fresh"), AccessAcl));
    }

    [Fact]
    public void A_link_is_followed_as_the_system_follows_it()
    {
        var target = _folder.Write("releases/shared/out", "old");
        Directory.CreateDirectory(_folder.PathOf("releases/2"));
        Directory.CreateSymbolicLink(_folder.PathOf("current"), "releases/2");
        var link = File.CreateSymbolicLink(_folder.PathOf("current/out"), "../shared/out");

        Replace(link.FullName);

        Assert.Equal(("new", "../shared/out"), (File.ReadAllText(target), new FileInfo(link.FullName).LinkTarget));
    }

    [Fact]
    public void A_pipe_a_circle_of_links_and_two_names_for_one_file_are_refused()
    {
        var (pipe, circle, link) = (_folder.PathOf("pipe"), _folder.PathOf("circle"), _folder.PathOf("link"));
        Run("mkfifo", pipe);
        File.CreateSymbolicLink(circle, circle);
        File.CreateSymbolicLink(link, "out");
        using var batch = new OutputBatch(Overwrite.Always, Operation.Unattended);
        batch.Write(_folder.PathOf("out"), _ => { });

        Failure.Of(ErrorId.WriteFailed, () => Replace(pipe), "a device or a pipe");
        Failure.Of(ErrorId.WriteFailed, () => Replace(circle), "a circle");
        Failure.Of(ErrorId.WriteFailed, () => batch.Write(link, _ => { }), "the same file");
    }

    private static void Replace(string path) =>
        OutputFile.Write(path, Operation.Unattended, stream => stream.Write("new"u8));

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.Trim();
    }

    [LibraryImport("libc", EntryPoint = "setxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetAttribute(string path, string name, byte[] value, nint size, int flags);
}
