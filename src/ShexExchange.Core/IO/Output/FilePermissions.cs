using System.Runtime.Versioning;
using System.Security.AccessControl;
using Microsoft.Win32.SafeHandles;

namespace ShexExchange.IO;

/// <summary>
/// Gives a new file the owner, ACL and mode of the one that it will replace. That is done before anything is written,
/// and at no moment is it open to someone whom the old one keeps out.
/// </summary>
internal static class FilePermissions
{
    private const string PosixAcl = "system.posix_acl_access";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private const string LostOwner = "belongs to this user, who may not give it to the old file's owner.";
    private const string LostGroup = "fewer users may open, since this user may not give it the old file's group.";
    private const string LostAccess = "fewer users may open, since it could not be given the old file's permissions.";

    /// <summary>The other extended attributes that decide access. Few file systems have them.</summary>
    private static readonly string[] OtherAcls = ["system.nfs4_acl", "security.selinux"];

    /// <returns>The open file, and what it could not keep, as the end of "a file that ...".</returns>
    public static (FileStream File, string? Loss) CreateLike(string model, string path)
    {
        if (!File.Exists(model))
        {
            return (Create(path), null);
        }

        if (OperatingSystem.IsWindows())
        {
            return CreateOnWindows(model, path);
        }

        var file = Create(path, OwnerOnly);
        try
        {
            var loss = OperatingSystem.IsLinux()
                ? CopyOnLinux(model, file.SafeFileHandle, UnixFile.StatusOf(path))
                : CopyOnMacOS(model, path);
            return (file, loss);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FileStream Create(string path, UnixFileMode? mode = null)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = Leftover.Exclusive,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = mode;
        }

        return new FileStream(path, options);
    }

    /// <summary>The owner comes last, since only the owner may set the rest.</summary>
    [SupportedOSPlatform("linux")]
    private static string? CopyOnLinux(string model, SafeFileHandle file, UnixFile.Status fresh)
    {
        var old = UnixFile.StatusOf(model);
        var acl = UnixFile.AttributeOf(model, PosixAcl);
        var hasGroup = fresh.Group == old.Group || UnixFile.TrySetOwner(file, UnixFile.Unchanged, old.Group);

        // Under another group, the same permissions would let other people in, unless the group is like everyone else.
        var groupMatters = acl is not null || ((int)old.Permissions >> 3 & 0b111) != ((int)old.Permissions & 0b111);
        var accessLoss = !hasGroup && groupMatters ? LostGroup : CopyAccess(model, file, acl, old.Permissions);

        var hasOwner = fresh.User == old.User || UnixFile.TrySetOwner(file, old.User, UnixFile.Unchanged);
        return accessLoss ?? (hasOwner ? null : LostOwner);
    }

    [SupportedOSPlatform("linux")]
    private static string? CopyAccess(string model, SafeFileHandle file, byte[]? acl, UnixFileMode mode)
    {
        // Where the old file has no ACL, this removes the one that a new file takes from its folder.
        if (!UnixFile.TrySetAttribute(file, PosixAcl, acl) && acl is not null)
        {
            return LostAccess;
        }

        var hasMode = File.GetUnixFileMode(file) == mode || FileStep.Try(() => File.SetUnixFileMode(file, mode));
        foreach (var name in OtherAcls)
        {
            // A mount that gives all its files one label refuses even that one, so a failure is no sign of a loss.
            if (UnixFile.AttributeOf(model, name) is { } value)
            {
                UnixFile.TrySetAttribute(file, name, value);
            }
        }

        return hasMode ? null : LostAccess;
    }

    private static string? CopyOnMacOS(string model, string path) =>
        UnixFile.TryCopySecurity(model, path) ? null : LostAccess;

    /// <summary>Windows takes the ACL as it makes the file. Only a privileged user may name another owner.</summary>
    [SupportedOSPlatform("windows")]
    private static (FileStream, string?) CreateOnWindows(string model, string path)
    {
        const int InvalidOwner = unchecked((int)0x8007051B);
        try
        {
            return (CreateWith(AccessControlSections.Access | AccessControlSections.Owner), null);
        }
        catch (IOException error) when (error.HResult == InvalidOwner)
        {
            return (CreateWith(AccessControlSections.Access), LostOwner);
        }
        catch (Exception error) when (error is NotSupportedException or InvalidOperationException)
        {
            // The file system has no ACLs.
            return (Create(path), null);
        }

        FileStream CreateWith(AccessControlSections sections) => new FileInfo(path).Create(
            FileMode.CreateNew,
            FileSystemRights.Write | FileSystemRights.ReadAttributes | FileSystemRights.Synchronize,
            Leftover.Exclusive,
            bufferSize: 1,
            FileOptions.None,
            new FileInfo(model).GetAccessControl(sections));
    }
}
