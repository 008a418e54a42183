/** The files of a run: the summary, the fields as CSV and VTK, the pictures and the report. */
@NullMarked
package org.irbf.io.internal.output;

import org.jspecify.annotations.NullMarked;
