import { jsonSchemas } from '../src/cli/schemas.js';
import { packagePath } from '../src/files/package-files.js';
import { writeWhole } from '../src/files/write.js';

for (const [name, text] of Object.entries(jsonSchemas())) writeWhole(packagePath('schemas', name), text);
