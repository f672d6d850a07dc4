using System.Net;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ShexExchange.Tests.Servers;

/// <summary>
/// The server's end of a connection in SQL Server's protocol, which cuts messages into packets (MS-TDS, section 2.2.3).
/// </summary>
internal sealed class TdsChannel(Stream stream)
{
    public const byte Batch = 1, Reply = 4, Attention = 6, Transaction = 14, Login = 16, PreLogin = 18;

    private const int HeaderSize = 8;
    private const int MostInPacket = 4096 - HeaderSize;

    private static readonly Lazy<X509Certificate2> Certificate = new(SelfSigned);

    public (byte Type, byte[] Content) Receive()
    {
        var (header, content) = (new byte[HeaderSize], new List<byte>());
        do
        {
            stream.ReadExactly(header);
            var part = new byte[((header[2] << 8) | header[3]) - HeaderSize];
            stream.ReadExactly(part);
            content.AddRange(part);
        }
        while ((header[1] & 1) == 0);
        return (header[0], [.. content]);
    }

    /// <param name="isWhole">False to let the client wait for more.</param>
    public void Send(byte[] content, byte type = Reply, bool isWhole = true)
    {
        var parts = content.Chunk(MostInPacket).ToArray();
        foreach (var part in parts)
        {
            var length = part.Length + HeaderSize;
            var isLast = isWhole && part == parts[^1];
            stream.Write([type, (byte)(isLast ? 1 : 0), (byte)(length >> 8), (byte)length, 0, 51, 1, 0, .. part]);
        }
    }

    /// <summary>Starts TLS, with a certificate that nobody has vouched for.</summary>
    public TdsChannel Encrypted()
    {
        var tunnel = new Handshake(this, stream);
        var secure = new SslStream(tunnel);
        secure.AuthenticateAsServer(
            Certificate.Value,
            clientCertificateRequired: false,
            Enum.Parse<SslProtocols>("Tls12"),
            checkCertificateRevocation: false);
        tunnel.IsOver = true;
        return new TdsChannel(secure);
    }

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest($"CN={IPAddress.Loopback}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pfx), null);
    }

    /// <summary>
    /// The TLS handshake travels inside pre-login packets, and all that follows it outside them. TLS 1.3 cannot do
    /// that.
    /// </summary>
    private sealed class Handshake(TdsChannel channel, Stream raw) : MemoryStream
    {
        private MemoryStream _received = new();

        public bool IsOver { get; set; }

        public override int Read(Span<byte> buffer)
        {
            if (!IsOver && _received.Position == _received.Length && !buffer.IsEmpty)
            {
                _received = new MemoryStream(channel.Receive().Content);
            }

            return IsOver ? raw.Read(buffer) : _received.Read(buffer);
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (IsOver)
            {
                raw.Write(buffer);
            }
            else
            {
                channel.Send(buffer.ToArray(), PreLogin);
            }
        }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));
    }
}
