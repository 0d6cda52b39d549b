/** A target profile that cannot be used. The message gives the cause. */
export class ProfileError extends Error {}
