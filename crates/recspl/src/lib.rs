//! RecSPL.
