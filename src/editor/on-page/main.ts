// The dev server adds this script to each page of the site.
import { addEditLink } from './edit-link';
import { reportToEditor } from './report';

declare const EDITOR_ORIGIN: string;

if (window.parent === window) addEditLink();
else reportToEditor(EDITOR_ORIGIN);
