namespace PixelBridge.Engine.Snapshots;

/// <param name="Playing">The show that is over the console.</param>
/// <param name="Level">That of <c>show_channel</c>.</param>
/// <param name="LastDrop">The show of which a frame was last read too late, and when.</param>
internal readonly record struct PlayerSnapshot(
    PlayingSnapshot? Playing, int Level, (string Name, TimeSpan At)? LastDrop);

/// <param name="IsCued">It was started by <c>show_channel</c>.</param>
internal readonly record struct PlayingSnapshot(
    string Name, bool Loops, bool IsCued, TimeSpan Position, TimeSpan Length);
