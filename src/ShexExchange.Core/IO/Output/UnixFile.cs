using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ShexExchange.IO;

/// <summary>What .NET does not offer of the C library's calls on files. All are Linux's, unless they say so.</summary>
internal static partial class UnixFile
{
    /// <summary>For <see cref="TrySetOwner"/>: leave this as it is.</summary>
    public const uint Unchanged = uint.MaxValue;

    private const int NotPermitted = 1;
    private const int LongestPath = 4096;
    private const int LongestAttribute = 1 << 16;

    /// <summary>On any Unix, the same path with no link and no <c>..</c> among its folders.</summary>
    public static string InRealFolder(string path)
    {
        var folder = new byte[LongestPath];
        return RealPath(Path.GetDirectoryName(path) ?? path, folder) == 0
            ? throw new IOException($"It is a link to {path}, whose folder cannot be reached.")
            : Path.Combine(OutputFile.Utf8.GetString(folder, 0, folder.IndexOf((byte)0)), Path.GetFileName(path));
    }

    /// <summary>On any Unix, whether this user may write the file.</summary>
    public static bool MayWrite(string path) => Access(path, mode: 2) == 0;

    public static Status StatusOf(string path)
    {
        const int FromCurrentFolder = -100;
        const uint TypeModeAndOwners = 0x1B;
        return Statx(FromCurrentFolder, path, 0, TypeModeAndOwners, out var status) == 0
            ? status
            : throw new IOException(Marshal.GetLastPInvokeErrorMessage() + ".");
    }

    /// <summary>
    /// <c>rmdir</c> never removes a file. But it checks the right to remove it, as a rename over it would, before it
    /// finds that it is no folder.
    /// </summary>
    public static bool IsProtectedFromRemoval(string file) =>
        RemoveFolder(file) != 0 && Marshal.GetLastPInvokeError() == NotPermitted;

    public static bool TrySetOwner(SafeFileHandle file, uint user, uint group) => ChangeOwner(file, user, group) == 0;

    /// <summary>An extended attribute, or null if the file has none of that name.</summary>
    public static byte[]? AttributeOf(string path, string name)
    {
        var value = new byte[LongestAttribute];
        return GetAttribute(path, name, value, LongestAttribute) is >= 0 and var length ? value[..(int)length] : null;
    }

    /// <param name="value">Null to remove it.</param>
    public static bool TrySetAttribute(SafeFileHandle file, string name, byte[]? value) =>
        (value is null ? RemoveAttribute(file, name) : SetAttribute(file, name, value, (nuint)value.Length, 0)) == 0;

    /// <summary>On macOS, copies the ACL, the mode and, as far as this user may, the owners.</summary>
    public static bool TryCopySecurity(string from, string to)
    {
        const uint AclAndStatus = 0x3;
        return CopyFile(from, to, 0, AclAndStatus) == 0;
    }

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint RealPath(string path, Span<byte> resolved);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Statx(int folder, string path, int flags, uint wanted, out Status status);

    [LibraryImport("libc", EntryPoint = "rmdir", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int RemoveFolder(string path);

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int ChangeOwner(SafeFileHandle file, uint user, uint group);

    [LibraryImport("libc", EntryPoint = "getxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetAttribute(string path, string name, Span<byte> value, nuint size);

    [LibraryImport("libc", EntryPoint = "fsetxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetAttribute(SafeFileHandle file, string name, byte[] value, nuint size, int flags);

    [LibraryImport("libc", EntryPoint = "fremovexattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RemoveAttribute(SafeFileHandle file, string name);

    [LibraryImport("libc", EntryPoint = "copyfile", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CopyFile(string from, string to, nint state, uint what);

    /// <summary><c>struct statx</c>, which unlike <c>struct stat</c> is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    internal readonly struct Status
    {
        [FieldOffset(8)]
        private readonly ulong _attributes;

        [FieldOffset(20)]
        private readonly uint _user;

        [FieldOffset(24)]
        private readonly uint _group;

        [FieldOffset(28)]
        private readonly ushort _mode;

        public uint User => _user;

        public uint Group => _group;

        public UnixFileMode Permissions => (UnixFileMode)(_mode & 0b111_111_111);

        public bool IsRegular => (_mode & 0xF000) == 0x8000;

        public bool IsMountPoint => (_attributes & 0x2000) != 0;
    }
}
