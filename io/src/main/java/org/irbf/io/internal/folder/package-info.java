/**
 * Writing into a folder that may hold a user's files: a lock against a second writer, a record of
 * what irbf wrote, and drafts that are moved into place when they are whole.
 */
@NullMarked
package org.irbf.io.internal.folder;

import org.jspecify.annotations.NullMarked;
